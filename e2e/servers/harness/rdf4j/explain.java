import java.nio.file.Files;
import java.nio.file.Path;
import org.eclipse.rdf4j.query.explanation.Explanation;
import org.eclipse.rdf4j.repository.sail.SailRepository;
import org.eclipse.rdf4j.sail.memory.MemoryStore;

/** Takes an update that loads the data, then any number of: a query, a level, and the stem of the files to write. */
class Explain {
  public static void main(String[] args) throws Exception {
    try (var connection = new SailRepository(new MemoryStore()).getConnection()) {
      connection.prepareUpdate(args[0]).execute();
      for (int at = 1; at < args.length; at += 3) {
        var explanation = connection.prepareTupleQuery(args[at]).explain(Explanation.Level.valueOf(args[at + 1]));
        Files.writeString(Path.of(args[at + 2] + ".txt"), explanation.toString());
        Files.writeString(Path.of(args[at + 2] + ".json"), explanation.toJson());
      }
    }
  }
}
