import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.Executors;
import java.util.regex.Pattern;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.IntRange;
import org.apache.lucene.document.KeywordField;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.SortedDocValuesField;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.facet.FacetsConfig;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.util.BytesRef;

/** {@code Build PLAN INDEX}: indexes the site on all cores, through commit. */
final class Build {
    static final String RECORD = "record", TITLE_ORDER = "by-title";
    private static final int BUFFER_MB = 512, BATCH = 256;
    private static final Pattern DATE = Pattern.compile("(\\d{4})(?:-(\\d\\d)\\b)?(?:-(\\d\\d)\\b)?");

    public static void main(String[] args) throws Exception {
        var plan = new Plan(Path.of(args[0]));
        // Merging is timed apart, so none of it may run during the build.
        var config = new IndexWriterConfig(new Words()).setOpenMode(IndexWriterConfig.OpenMode.CREATE)
            .setRAMBufferSizeMB(BUFFER_MB).setMergePolicy(NoMergePolicy.INSTANCE).setUseCompoundFile(false);
        try (var writer = new IndexWriter(FSDirectory.open(Path.of(args[1])), config)) {
            for (Path file : plan.files) add(plan, file, writer);
            // A commit alone would flush the threads' buffers one after another.
            onAllCores(writer::flushNextBuffer);
            writer.commit();
        }
    }

    private static void add(Plan plan, Path file, IndexWriter writer) throws Exception {
        String collection = file.getParent().getFileName().toString();
        try (var reader = Files.newBufferedReader(file)) {
            String[] fields = Row.fields(reader.readLine());
            onAllCores(() -> {
                var batch = new ArrayList<String>();
                do {
                    batch.clear();
                    synchronized (fields) {
                        for (String line; batch.size() < BATCH && (line = reader.readLine()) != null; ) batch.add(line);
                    }
                    for (String line : batch) {
                        var row = new Row(plan, collection, fields, line);
                        if (row.published && !line.isBlank()) writer.addDocument(document(plan, row));
                    }
                } while (!batch.isEmpty());
                return true;
            });
        }
    }

    private static void onAllCores(Callable<Boolean> work) throws Exception {
        int cores = Runtime.getRuntime().availableProcessors();
        var pool = Executors.newFixedThreadPool(cores);
        try {
            for (var done : pool.invokeAll(Collections.nCopies(cores, work))) done.get();
        } finally {
            pool.shutdown();
        }
    }

    private static List<Field> document(Plan plan, Row row) {
        var fields = new ArrayList<Field>(96);
        for (var index : plan.words) {
            for (String value : row.values(index)) fields.add(new TextField(index.name(), value, Field.Store.NO));
        }
        for (var index : plan.headings) {
            for (String value : row.values(index)) {
                fields.add(new StringField(index.name(), headingTerm(plan, index.name(), value), Field.Store.NO));
            }
        }
        for (var index : plan.dates) {
            for (String value : row.values(index)) {
                int[] span = span(value);
                if (span != null) fields.add(new IntRange(index.name(), new int[] {span[0]}, new int[] {span[1]}));
            }
        }
        // What FacetsConfig.build would add, without its copy of the document: an ordinal and a term to limit by.
        for (var facet : plan.facets) {
            for (String value : row.values(facet)) {
                String path = facet.name() + FacetsConfig.DELIM_CHAR + value;
                fields.add(new KeywordField(FacetsConfig.DEFAULT_INDEX_FIELD_NAME, path, Field.Store.NO));
            }
        }
        // With terms beside the doc values, a sort by title skips the records that cannot compete.
        String title = Text.withoutArticle(Text.headingKey(row.first("title")));
        fields.add(new KeywordField(TITLE_ORDER, title, Field.Store.NO));
        fields.add(new SortedDocValuesField("by-creator", new BytesRef(Text.headingKey(row.first("creator.name")))));
        int[] span = span(row.first("date"));
        if (span != null) fields.add(new NumericDocValuesField("by-date", span[0]));
        fields.add(new StringField("record-id", row.first("id"), Field.Store.YES));
        fields.add(new StoredField(RECORD, row.line));
        return fields;
    }

    static String headingTerm(Plan plan, String field, String text) {
        String key = Text.headingKey(text);
        return plan.articles.contains(field) ? Text.withoutArticle(key) : key;
    }

    /** The first and the last day as YYYYMMDD, or null without a year. */
    private static int[] span(String text) {
        int first = Integer.MAX_VALUE, last = -1;
        for (var date = DATE.matcher(text); date.find(); ) {
            int year = Integer.parseInt(date.group(1)) * 10_000;
            first = Math.min(first, year + number(date.group(2), 1) * 100 + number(date.group(3), 1));
            last = Math.max(last, year + number(date.group(2), 12) * 100 + number(date.group(3), 31));
        }
        return last < 0 ? null : new int[] {first, last};
    }

    private static int number(String digits, int otherwise) {
        return digits == null ? otherwise : Integer.parseInt(digits);
    }
}
