import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Folding, heading keys and plurals, by the rules of src/text. */
final class Text {
    private static final int LONGEST_KEY = 4096;
    private static final List<String> ARTICLES = List.of("the ", "a ", "an ");

    /** The folded form of a character outside ASCII. */
    static String fold(int c) {
        if ("’‘ʼʻʹʾʿ＇´".indexOf(c) >= 0) return "'";
        if (c == 0xAD || (c >= 0x200C && c <= 0x200F) || c == 0x2060 || c == 0xFEFF) return "";
        if (!isWordChar(c)) return " ";
        var plain = new StringBuilder();
        String parts = Normalizer.normalize(Character.toString(c), Normalizer.Form.NFKD).toLowerCase(Locale.ROOT);
        parts.codePoints().filter(part -> !isAccent(part)).forEach(part -> plain.append(switch (part) {
            case 'ø' -> "o";
            case 'æ' -> "ae";
            case 'œ' -> "oe";
            case 'þ' -> "th";
            case 'ð', 'đ' -> "d";
            case 'ł' -> "l";
            case 'ß' -> "ss";
            case 'ħ' -> "h";
            case 'ı' -> "i";
            case 'ς' -> "σ";
            default -> Character.toString(part);
        }));
        return Normalizer.normalize(plain, Normalizer.Form.NFC);
    }

    /** Replaces the contents of {@code folded}, so that one buffer serves every value. */
    static void fold(CharSequence text, StringBuilder folded) {
        folded.setLength(0);
        for (int at = 0; at < text.length(); ) {
            int c = Character.codePointAt(text, at);
            at += Character.charCount(c);
            if (c >= 128) folded.append(fold(c));
            else if (c != '[' && c != ']') folded.append((char) (c >= 'A' && c <= 'Z' ? c + 32 : c));
        }
    }

    static boolean isWordChar(int c) {
        if (c < 128) return (c >= 'a' && c <= 'z') || (c >= '0' && c <= '9');
        int type = Character.getType(c);
        return Character.isAlphabetic(c) || Character.isDigit(c) || type == Character.OTHER_NUMBER || isMark(c);
    }

    static boolean isIdeograph(int c) {
        return c >= 0x1100 && (c <= 0x11FF || (c >= 0x3005 && c <= 0x31FF) || (c >= 0x3400 && c <= 0x9FFF)
            || (c >= 0xAC00 && c <= 0xD7FF) || (c >= 0xF900 && c <= 0xFAFF) || (c >= 0x20000 && c <= 0x3FFFF));
    }

    private static boolean isMark(int c) {
        return Character.getType(c) == Character.NON_SPACING_MARK
            || Character.getType(c) == Character.COMBINING_SPACING_MARK;
    }

    private static boolean isAccent(int c) {
        return isMark(c) && (c <= 0x6FF || (c >= 0x1AB0 && c <= 0x1AFF) || (c >= 0x1DC0 && c <= 0x20FF) || c >= 0xFE00);
    }

    static String headingKey(String text) {
        var folded = new StringBuilder(text.length());
        fold(text, folded);
        var key = new StringBuilder(folded.length());
        boolean gap = false;
        for (int at = 0; at < folded.length() && key.length() < LONGEST_KEY; ) {
            int c = folded.codePointAt(at);
            at += Character.charCount(c);
            boolean inWord = isWordChar(c);
            if (inWord && gap) key.append(' ');
            if (inWord) key.appendCodePoint(c);
            gap = !inWord && !key.isEmpty();
        }
        return key.toString();
    }

    static String withoutArticle(String key) {
        for (String article : ARTICLES) if (key.startsWith(article)) return key.substring(article.length());
        return key;
    }

    /** The word, then its plurals and every singular of which it is a plural. */
    static List<String> numbers(String word) {
        var forms = new ArrayList<>(List.of(word));
        forms.addAll(plurals(word));
        for (String ending : List.of("s", "es", "ies")) {
            if (!word.endsWith(ending)) continue;
            String singular = word.substring(0, word.length() - ending.length()) + (ending.equals("ies") ? "y" : "");
            if (plurals(singular).contains(word)) forms.add(singular);
        }
        return forms;
    }

    private static List<String> plurals(String word) {
        if (word.length() < 3 || !word.chars().allMatch(c -> c >= 'a' && c <= 'z')) return List.of();
        String stem = word.substring(0, word.length() - 1);
        if (word.endsWith("y") && "aeiou".indexOf(stem.charAt(stem.length() - 1)) < 0) return List.of(stem + "ies");
        if (List.of("s", "x", "z", "ch", "sh").stream().anyMatch(word::endsWith)) return List.of(word + "es");
        return word.endsWith("o") ? List.of(word + "s", word + "es") : List.of(word + "s");
    }
}
