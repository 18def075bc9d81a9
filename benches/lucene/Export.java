import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * {@code Export PLAN QUERIES RECORDS_OUT CLAUSES_OUT}: the records and the queries as Lucene reads them, so that
 * Datasette gets the same ones. Tabs separate cells, and U+001F the values in a cell.
 */
final class Export {
    private static final String UNIT = "\u001F";

    public static void main(String[] args) throws IOException {
        var plan = new Plan(Path.of(args[0]));
        writeRecords(plan, Path.of(args[2]));
        var lines = new ArrayList<String>();
        for (String query : Files.readAllLines(Path.of(args[1]))) {
            lines.add(String.join("\t", Clause.parse(plan, query).stream().map(Export::cell).toList()));
        }
        Files.write(Path.of(args[3]), lines);
    }

    private static String cell(Clause clause) {
        String mode = clause.isPhrase() ? "phrase" : "any";
        return String.join(UNIT, clause.field(), mode, String.join(UNIT, clause.terms()));
    }

    private static void writeRecords(Plan plan, Path to) throws IOException {
        try (var out = Files.newBufferedWriter(to)) {
            var names = new ArrayList<>(List.of("shown id", "shown title", "shown date"));
            for (var facet : plan.facets) names.add("facet " + facet.name());
            for (var index : plan.words) names.add("words " + index.name());
            for (var index : plan.headings) names.add("headings " + index.name());
            out.write(String.join("\t", names) + "\n");
            for (Path file : plan.files) {
                try (var reader = Files.newBufferedReader(file)) {
                    String[] fields = Row.fields(reader.readLine());
                    for (String line; (line = reader.readLine()) != null; ) {
                        var row = new Row(plan, file.getParent().getFileName().toString(), fields, line);
                        if (row.published && !line.isBlank()) out.write(String.join("\t", cells(plan, row)) + "\n");
                    }
                }
            }
        }
    }

    private static List<String> cells(Plan plan, Row row) {
        var cells = new ArrayList<>(List.of(row.first("id"), row.first("title"), row.first("date")));
        for (var facet : plan.facets) cells.add(String.join(UNIT, row.values(facet)));
        for (var index : plan.words) cells.add(String.join(UNIT, row.values(index)));
        for (var index : plan.headings) {
            var keys = row.values(index).stream().map(value -> Build.headingTerm(plan, index.name(), value));
            cells.add(String.join(UNIT, keys.toList()));
        }
        return cells;
    }
}
