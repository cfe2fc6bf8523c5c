import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpServer;
import java.io.ByteArrayOutputStream;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import org.eclipse.rdf4j.query.BooleanQuery;
import org.eclipse.rdf4j.query.TupleQuery;
import org.eclipse.rdf4j.query.resultio.sparqljson.SPARQLResultsJSONWriter;
import org.eclipse.rdf4j.repository.sail.SailRepository;
import org.eclipse.rdf4j.sail.memory.MemoryStore;

/**
 * RDF4J's store and SPARQL engine at the given port of 127.0.0.1. Maven Central lacks its web archive, so this passes on
 * a request's one field, `query` (SELECT or ASK) or `update`.
 */
class Endpoint {
  public static void main(String[] args) throws Exception {
    var repository = new SailRepository(new MemoryStore());
    var server = HttpServer.create(new InetSocketAddress("127.0.0.1", Integer.parseInt(args[0])), 0);
    server.createContext("/", exchange -> {
      var body = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
      var reply = new ByteArrayOutputStream();
      var headers = exchange.getResponseHeaders();
      int status = 200;
      try (var connection = repository.getConnection()) {
        var field = (body.isEmpty() ? exchange.getRequestURI().getRawQuery() : body).split("=", 2);
        var text = URLDecoder.decode(field[1], UTF_8);
        if (field[0].equals("update")) {
          connection.prepareUpdate(text).execute();
        } else {
          var query = connection.prepareQuery(text);
          var writer = new SPARQLResultsJSONWriter(reply);
          if (query instanceof BooleanQuery ask) writer.handleBoolean(ask.evaluate());
          else ((TupleQuery) query).evaluate(writer);
          headers.set("Content-Type", "application/sparql-results+json");
        }
      } catch (RuntimeException error) {
        status = 400;
        reply.reset();
        reply.write(error.toString().getBytes(UTF_8));
      }
      headers.set("Access-Control-Allow-Origin", "*");
      exchange.sendResponseHeaders(status, 0);
      reply.writeTo(exchange.getResponseBody());
      exchange.close();
    });
    server.start();
  }
}
