import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.Tokenizer;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.analysis.tokenattributes.PositionIncrementAttribute;

/** Vitrine's words in one tokenizer, which costs Lucene less than a chain of filters would. */
final class Words extends Analyzer {
    private static final int VALUE_GAP = 27;

    @Override
    protected TokenStreamComponents createComponents(String field) {
        return new TokenStreamComponents(new Splitter());
    }

    @Override
    public int getPositionIncrementGap(String field) {
        return VALUE_GAP;
    }

    /** The words as a query uses them: joined at their apostrophes, without the parts. */
    List<String> typed(String text) throws IOException {
        var words = new ArrayList<String>();
        try (var stream = (Splitter) tokenStream("", text)) {
            stream.reset();
            while (stream.incrementToken()) if (stream.step.getPositionIncrement() > 0) words.add("" + stream.term);
            stream.end();
        }
        return words;
    }

    private static final class Splitter extends Tokenizer {
        final CharTermAttribute term = addAttribute(CharTermAttribute.class);
        final PositionIncrementAttribute step = addAttribute(PositionIncrementAttribute.class);
        private final char[] buffer = new char[1024];
        private final StringBuilder raw = new StringBuilder(), folded = new StringBuilder();
        private final ArrayDeque<String> parts = new ArrayDeque<>();
        private int at;

        @Override
        public void reset() throws IOException {
            super.reset();
            raw.setLength(0);
            for (int count; (count = input.read(buffer)) > 0; ) raw.append(buffer, 0, count);
            Text.fold(raw, folded);
            parts.clear();
            at = 0;
        }

        @Override
        public boolean incrementToken() {
            clearAttributes();
            if (!parts.isEmpty()) {
                term.append(parts.remove());
                step.setPositionIncrement(0);
                return true;
            }
            while (at < folded.length() && !Text.isWordChar(folded.codePointAt(at))) at++;
            if (at == folded.length()) return false;
            int start = at;
            boolean apostrophe = false;
            while (at < folded.length()) {
                int c = folded.codePointAt(at);
                if (c == '\'') apostrophe = true;
                else if (!Text.isWordChar(c) || (Text.isIdeograph(c) && at > start)) break;
                at += Character.charCount(c);
                if (Text.isIdeograph(c)) break;
            }
            if (apostrophe) join(folded.substring(start, at).split("'+"));
            else term.append(folded, start, at);
            return true;
        }

        private void join(String[] pieces) {
            for (String piece : pieces) term.append(piece);
            if (pieces.length > 1) parts.addAll(List.of(pieces));
        }
    }
}
