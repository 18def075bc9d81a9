import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** One line of a house-format file, read into the sources that index-config names. It checks nothing. */
final class Row {
    private static final Pattern MARKUP = Pattern.compile("</?[a-zA-Z][^<>]*>");
    private static final Map<String, String> FIELD_OF_COLUMN = Map.of(
        "title_other", "other_title", "identifier_localid", "local_id", "relation_otherformat", "other_format",
        "relation_ispartof", "is_part_of", "relation_haspart", "has_part");

    final String line;
    boolean published = true;
    private final Map<String, List<String>> sources = new HashMap<>(64);

    static String[] fields(String header) {
        String[] fields = header.replace("\uFEFF", "").toLowerCase(Locale.ROOT).replace("dc.", "").split("\t");
        for (int n = 0; n < fields.length; n++) fields[n] = FIELD_OF_COLUMN.getOrDefault(fields[n], fields[n]);
        return fields;
    }

    Row(Plan plan, String collection, String[] fields, String line) {
        this.line = line;
        String[] cells = line.split("\t");
        for (int n = 0; n < Math.min(cells.length, fields.length); n++) {
            if (fields[n].equals("productionready")) published = !cells[n].equalsIgnoreCase("N");
            if (cells[n].isEmpty() || !plan.kinds.containsKey(fields[n])) continue;
            for (String value : fields[n].equals("title") ? new String[] {cells[n]} : cells[n].split("\\|")) {
                if (!value.isBlank()) read(plan, fields[n], value.strip());
            }
        }
        add("collection", collection);
        add("id", collection + "." + first("local_id") + ".bib");
    }

    List<String> values(String source) {
        return sources.getOrDefault(source, List.of());
    }

    List<String> values(Plan.Index index) {
        var values = new ArrayList<String>();
        for (String source : index.sources()) values.addAll(values(source));
        return values;
    }

    String first(String source) {
        return values(source).isEmpty() ? "" : values(source).get(0);
    }

    private void read(Plan plan, String field, String value) {
        for (String prefix : plan.prefixes.get(field)) {
            if (!value.startsWith(":", prefix.length())) continue;
            if (!value.regionMatches(true, 0, prefix, 0, prefix.length())) continue;
            value = value.substring(prefix.length() + 1).strip();
            if (field.equals("identifier")) add(field + ":" + prefix, value);
        }
        switch (plan.kinds.get(field)) {
            case "formatted" -> value = value.contains("<") ? MARKUP.matcher(value).replaceAll("") : value;
            case "name" -> split(value, value.lastIndexOf(": "), field + ".name", field + ".role");
            case "submitter" -> split(value, value.indexOf(": "), "submitter.name", "submitter.affiliation");
            case "type", "language" -> {
                List<String> term = plan.terms.getOrDefault(field + " " + value, List.of(value));
                value = term.get(0);
                for (String code : term.subList(1, term.size())) add(field + ".code", code);
            }
            default -> {}
        }
        add(field, value);
    }

    private void split(String value, int colon, String before, String after) {
        add(before, colon < 0 ? value : value.substring(0, colon));
        if (colon >= 0) add(after, value.substring(colon + 2));
    }

    private void add(String source, String value) {
        if (!value.isEmpty()) sources.computeIfAbsent(source, key -> new ArrayList<>(2)).add(value);
    }
}
