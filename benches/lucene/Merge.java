import java.nio.file.Path;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.store.FSDirectory;

/** {@code Merge INDEX}: leaves one segment, which is the fastest to search and needs no map of facet ordinals. */
final class Merge {
    public static void main(String[] args) throws Exception {
        try (var writer = new IndexWriter(FSDirectory.open(Path.of(args[0])), new IndexWriterConfig())) {
            writer.forceMerge(1);
        }
    }
}
