package org.geocache.soap.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.geocache.engine.QueryEngine;
import org.geocache.engine.SemanticEngine;
import org.geocache.server.GeoCacheServer;
import org.geocache.server.ServerBuilder;
import org.geocache.server.limit.Limits;
import org.geocache.soap.GeoCacheClient;
import org.geocache.soap.LoadRequest;
import org.geocache.soap.QueryRequest;
import org.geocache.warehouse.store.Warehouse;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Gives a class of tests the whole product on loopback, with a grid of points as "places". */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@Timeout(180)
abstract class RealServer {
  static final int SIDE = 30;
  static final String PLACES = "doc('places.xml')/places/Object";

  Path folder;
  Warehouse warehouse;
  QueryEngine engine;
  GeoCacheServer server;
  GeoCacheClient client;

  @BeforeAll
  final void open(@TempDir Path temporary) throws IOException {
    folder = temporary;
    warehouse = Warehouse.open(folder.resolve("warehouse"));
    engine = new SemanticEngine(warehouse, QueryEngine.POLICIES.get(0), 16 << 20);
    // On a busy machine, starting eXist can take longer than the standard time limit.
    Limits patient = Limits.standard().withTime(Duration.ofMinutes(10));
    ServerBuilder settings = GeoCacheServer.on(warehouse, engine).limits(patient);
    server = settings.log(RealServer::showInternalErrors).start();
    client = server.client();
    StringBuilder places = new StringBuilder("name,x,y\n");
    for (int i = 0; i < SIDE * SIDE; i++) {
      places.append("p%d,%d,%d\n".formatted(i, 1000 * (i % SIDE), 1000 * (i / SIDE)));
    }
    client.load(source("places.csv", places.toString()), (phase, done, total) -> {});
  }

  static void showInternalErrors(String line) {
    if (line.startsWith("internal error")) {
      System.err.println(line);
    }
  }

  final LoadRequest source(String name, String content) throws IOException {
    return LoadRequest.of(Files.writeString(folder.resolve(name), content)).withCrs("EPSG:26912");
  }

  final String answer(QueryRequest request) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    client.query(request, out);
    return out.toString(UTF_8);
  }

  @AfterAll
  final void close() {
    server.close();
    engine.close();
    warehouse.close();
  }
}
