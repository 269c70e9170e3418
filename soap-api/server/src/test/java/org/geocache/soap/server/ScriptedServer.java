package org.geocache.soap.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.UnaryOperator;
import org.geocache.server.GeoCacheServer;
import org.geocache.server.ServerBuilder;
import org.geocache.soap.GeoCacheFault;
import org.geocache.warehouse.store.Warehouse;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test an empty warehouse and a server on loopback, over a scripted engine. */
@Timeout(120)
abstract class ScriptedServer {
  final ScriptedEngine engine = new ScriptedEngine();
  final List<String> log = new CopyOnWriteArrayList<>();
  @TempDir Path folder;
  Warehouse warehouse;
  GeoCacheServer server;

  @BeforeEach
  final void open() throws IOException {
    warehouse = Warehouse.open(folder.resolve("warehouse"));
    server = GeoCacheServer.on(warehouse, engine).log(log::add).start();
  }

  final void restart(UnaryOperator<ServerBuilder> settings) throws IOException {
    server.close();
    server = settings.apply(GeoCacheServer.on(warehouse, engine).log(log::add)).start();
  }

  @AfterEach
  final void close() {
    server.close();
    warehouse.close();
  }

  static GeoCacheFault fault(GeoCacheFault.Kind kind, Executable call) {
    GeoCacheFault fault = assertThrows(GeoCacheFault.class, call);
    assertThat(fault.kind()).as(fault.getMessage()).isEqualTo(kind);
    return fault;
  }

  /** Waits until it holds; the test's timeout fails it if it never does. */
  static void await(Callable<Boolean> condition) throws Exception {
    while (!condition.call()) {
      Thread.sleep(20);
    }
  }
}
