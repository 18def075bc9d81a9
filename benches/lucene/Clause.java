import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.SynonymQuery;
import org.apache.lucene.search.TermQuery;

/** One thing that a hit must have: its terms in a row if it is a phrase, and otherwise any of them. */
record Clause(String field, boolean isPhrase, List<String> terms) {
    private static final Pattern PART = Pattern.compile("(?:\\b([a-z]{2})([:=]))?(\"[^\"]*\"|\\S+)");
    private static final Pattern UNSUPPORTED = Pattern.compile("(?i:and|or)|NOT|(WITH|NEAR)\\d*|.*[*#?+()\"].*");
    private static final float OTHER_NUMBER = 0.5f;
    private static final Words WORDS = new Words();

    /** Reads words, phrases, {@code code:} and {@code code="heading"}, and refuses the rest of the language. */
    static List<Clause> parse(Plan plan, String query) throws IOException {
        var clauses = new ArrayList<Clause>();
        String field = plan.words.get(0).name();
        for (var part = PART.matcher(query); part.find(); ) {
            if (part.group(1) != null) field = part.group(1) + (part.group(2).equals("=") ? "=" : "");
            String text = part.group(3);
            boolean quoted = text.length() > 1 && text.startsWith("\"") && text.endsWith("\"");
            if (quoted && has(plan.headings, field) && !text.endsWith("*\"")) {
                clauses.add(new Clause(field, false, List.of(Build.headingTerm(plan, field, text))));
                continue;
            }
            List<String> words = WORDS.typed(text);
            if (!has(plan.words, field) || words.isEmpty() || (!quoted && UNSUPPORTED.matcher(text).matches())) {
                throw new IllegalArgumentException("the peers take only words, phrases and quoted headings: " + query);
            }
            boolean inflects = !quoted && words.size() == 1 && plan.plurals.contains(field);
            clauses.add(new Clause(field, words.size() > 1, inflects ? Text.numbers(words.get(0)) : words));
        }
        return clauses;
    }

    private static boolean has(List<Plan.Index> indexes, String name) {
        return indexes.stream().anyMatch(index -> index.name().equals(name));
    }

    Query query() {
        if (isPhrase) return new PhraseQuery(field, terms.toArray(String[]::new));
        if (terms.size() == 1) return new TermQuery(new Term(field, terms.get(0)));
        var forms = new SynonymQuery.Builder(field);
        for (String term : terms) forms.addTerm(new Term(field, term), term.equals(terms.get(0)) ? 1 : OTHER_NUMBER);
        return forms.build();
    }
}
