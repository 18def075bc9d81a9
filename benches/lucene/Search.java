import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.document.KeywordField;
import org.apache.lucene.facet.Facets;
import org.apache.lucene.facet.FacetsCollectorManager;
import org.apache.lucene.facet.FacetsConfig;
import org.apache.lucene.facet.sortedset.DefaultSortedSetDocValuesReaderState;
import org.apache.lucene.facet.sortedset.SortedSetDocValuesFacetCounts;
import org.apache.lucene.facet.sortedset.SortedSetDocValuesReaderState;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortedSetSelector;
import org.apache.lucene.search.TopDocs;
import org.apache.lucene.store.FSDirectory;

/**
 * {@code Search PLAN INDEX QUERIES WARM_SECONDS}: for each line of its input, runs every query and prints its hits and
 * the nanoseconds that the data of its page took.
 */
final class Search {
    private static final int PER_PAGE = 20, PER_FACET = 10;
    private static final Sort BY_TITLE =
        new Sort(KeywordField.newSortField(Build.TITLE_ORDER, false, SortedSetSelector.Type.MIN));

    private record Page(long total, List<Object> contents) {}

    private final Plan plan;
    private final IndexSearcher searcher;
    private final SortedSetDocValuesReaderState ordinals;
    /** Keeps the compiler from dropping work whose result nobody reads. */
    private volatile Page last;

    private Search(Plan plan, Path index) throws IOException {
        this.plan = plan;
        searcher = new IndexSearcher(DirectoryReader.open(FSDirectory.open(index)));
        searcher.setQueryCache(null);
        var config = new FacetsConfig();
        for (var facet : plan.facets) config.setMultiValued(facet.name(), true);
        ordinals = new DefaultSortedSetDocValuesReaderState(searcher.getIndexReader(), config);
    }

    public static void main(String[] args) throws IOException {
        var search = new Search(new Plan(Path.of(args[0])), Path.of(args[1]));
        List<String> queries = Files.readAllLines(Path.of(args[2]));
        long warmUntil = System.nanoTime() + (long) (Double.parseDouble(args[3]) * 1e9);
        do {
            for (String query : queries) search.last = search.page(query);
        } while (System.nanoTime() < warmUntil);
        var turns = new BufferedReader(new InputStreamReader(System.in));
        while (turns.readLine() != null) {
            var lines = new StringBuilder();
            for (String query : queries) {
                long start = System.nanoTime();
                search.last = search.page(query);
                long spent = System.nanoTime() - start;
                lines.append(search.last.total()).append(' ').append(spent).append('\n');
            }
            System.out.print(lines);
            System.out.flush();
        }
    }

    private Page page(String text) throws IOException {
        List<Clause> clauses = Clause.parse(plan, text);
        if (clauses.isEmpty()) {
            // Both shortcuts are Lucene's own: no hit is collected for the facets, and the sort may stop early.
            TopDocs top = searcher.search(new MatchAllDocsQuery(), PER_PAGE, BY_TITLE);
            return page(searcher.getIndexReader().numDocs(), top, new SortedSetDocValuesFacetCounts(ordinals));
        }
        var query = new BooleanQuery.Builder();
        for (Clause clause : clauses) query.add(clause.query(), BooleanClause.Occur.MUST);
        var found = FacetsCollectorManager.search(searcher, query.build(), PER_PAGE, new FacetsCollectorManager());
        long total = found.facetsCollector().getMatchingDocs().stream().mapToLong(docs -> docs.totalHits()).sum();
        return page(total, found.topDocs(), new SortedSetDocValuesFacetCounts(ordinals, found.facetsCollector()));
    }

    private Page page(long total, TopDocs top, Facets counts) throws IOException {
        var contents = new ArrayList<Object>();
        var stored = searcher.storedFields();
        for (var hit : top.scoreDocs) contents.add(stored.document(hit.doc).get(Build.RECORD));
        for (var facet : plan.facets) {
            if (ordinals.getOrdRange(facet.name()) == null) continue;
            contents.add(counts.getTopChildren(PER_FACET, facet.name()));
        }
        return new Page(total, contents);
    }
}
