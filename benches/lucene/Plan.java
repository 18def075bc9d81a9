import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What to read and index. harness/plan.py writes it from index-config, so both sides have the same fields. */
final class Plan {
    /** A search code ({@code ti}, {@code ti=}) or a facet, with the parts of a record that it holds. */
    record Index(String name, List<String> sources) {}

    final List<Index> words = new ArrayList<>(), headings = new ArrayList<>();
    final List<Index> dates = new ArrayList<>(), facets = new ArrayList<>();
    final List<String> plurals = new ArrayList<>(), articles = new ArrayList<>();
    final List<Path> files = new ArrayList<>();
    /** By field. */
    final Map<String, String> kinds = new HashMap<>();
    final Map<String, List<String>> prefixes = new HashMap<>();
    /** By "field code": the name of a type or a language, then its codes. */
    final Map<String, List<String>> terms = new HashMap<>();

    Plan(Path file) throws IOException {
        for (String line : Files.readAllLines(file)) {
            List<String> cells = List.of(line.split("\t"));
            String name = cells.get(1);
            List<String> rest = cells.subList(2, cells.size());
            switch (cells.get(0)) {
                case "words" -> words.add(new Index(name, rest));
                case "headings" -> headings.add(new Index(name + "=", rest));
                case "dates" -> dates.add(new Index(name, rest));
                case "facet" -> facets.add(new Index(name, rest));
                case "plurals" -> plurals.add(name);
                case "articles" -> articles.add(name + "=");
                case "file" -> files.add(Path.of(name));
                case "kind" -> kinds.put(name, rest.get(0));
                case "prefixes" -> prefixes.put(name, rest);
                case "term" -> terms.put(name, rest);
                default -> throw new IOException("unknown line in the plan: " + line);
            }
        }
    }
}
