package org.geocache.benchmarks;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A PostgreSQL cluster of our own, in a private folder, listening only on a socket there. */
final class PostGis implements Closeable {
  private static final List<String> TOOLS = List.of("initdb", "pg_ctl", "psql");
  private static final String SETTINGS =
      """
      listen_addresses = ''
      unix_socket_directories = '%s'
      shared_buffers = 1GB
      work_mem = 128MB
      maintenance_work_mem = 512MB
      random_page_cost = 1.1
      fsync = off
      """;

  /** The statements' times as psql saw them, and psql's own from start to exit. */
  record Timed(List<Double> each, double processMillis) {
    double millis() {
      return each.stream().mapToDouble(Double::doubleValue).sum();
    }
  }

  private final Path bin = binaries();
  private final Scratch scratch = new Scratch();
  private final Path data = scratch.path().resolve("data");
  private final boolean root = System.getProperty("user.name").equals("root");
  private final Thread stopOnSignal = new Thread(this::stopAtExit);

  private PostGis() throws IOException {}

  static PostGis start() throws IOException {
    PostGis cluster = new PostGis();
    Runtime.getRuntime().addShutdownHook(cluster.stopOnSignal);
    try {
      cluster.initialise();
      return cluster;
    } catch (IOException failure) {
      cluster.close();
      throw failure;
    }
  }

  String version() throws IOException {
    return execute(
            "select 'PostGIS ' || postgis_lib_version() || ' on PostgreSQL '"
                + " || split_part(current_setting('server_version'), ' ', 1);")
        .strip();
  }

  /** Loads a shapefile with GDAL, which also makes its GiST index. */
  void loadShapefile(Path file) throws IOException {
    List<Object> words = new ArrayList<>(List.of("ogr2ogr", "-f", "PostgreSQL", "PG:", file));
    words.addAll(
        List.of("-nlt GEOMETRY -lco GEOMETRY_NAME=geom -lco FID=fid -lco PRECISION=NO".split(" ")));
    connected(Program.of(words)).run();
  }

  /** Runs a psql script, and returns its rows, with tabs between the columns. */
  String execute(String script) throws IOException {
    return psql(script).run().out();
  }

  /** Runs a psql script in its own folder. */
  void executeFile(Path script) throws IOException {
    Program psql = psql(Files.readString(script));
    psql.builder().directory(script.resolveSibling("").toFile());
    psql.run();
  }

  /** Runs the statements in one session; their rows are sent and printed, and thrown away. */
  Timed time(String settings, List<String> statements) throws IOException {
    Program.Finished finished =
        psql(settings + "\n\\o /dev/null\n\\timing on\n" + String.join("\n", statements)).run();
    List<Double> times =
        finished
            .out()
            .lines()
            .filter(line -> line.startsWith("Time: "))
            .map(line -> Double.parseDouble(line.substring(6, line.indexOf(" ms"))))
            .toList();
    if (times.size() != statements.size()) {
      throw new IOException(
          "psql timed " + times.size() + " of " + statements.size() + " statements");
    }
    return new Timed(times, finished.millis());
  }

  private void initialise() throws IOException {
    if (root) {
      Files.setOwner(
          scratch.path(),
          data.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName("nobody"));
    }
    server("initdb", "-U", "postgres", "-A", "trust", "-E", "UTF8", "--locale=C", "--no-sync");
    Files.writeString(data.resolve("postgresql.auto.conf"), SETTINGS.formatted(scratch.path()));
    server("pg_ctl", "start", "-w", "-l", scratch.path().resolve("log"));
    execute("create extension postgis;");
  }

  private void server(String tool, Object... args) throws IOException {
    // PostgreSQL refuses to run as root.
    List<Object> words =
        new ArrayList<>(root ? List.of("runuser", "-u", "nobody", "--") : List.of());
    words.addAll(List.of(bin.resolve(tool), "-D", data));
    words.addAll(List.of(args));
    Program program = connected(Program.of(words));
    program.builder().directory(scratch.path().toFile());
    program.run();
  }

  private Program psql(String script) throws IOException {
    Path file = Files.writeString(scratch.path().resolve("script.sql"), script + "\n");
    return connected(
        Program.of(
            List.of(
                bin.resolve("psql"), "-XqAt", "-F", "\t", "-v", "ON_ERROR_STOP=1", "-f", file)));
  }

  /** Points a client at this cluster, whatever the user's environment says. */
  private Program connected(Program client) {
    Map<String, String> environment = client.builder().environment();
    environment.keySet().removeIf(name -> name.startsWith("PG"));
    environment.put("PGHOST", scratch.path().toString());
    environment.put("PGUSER", "postgres");
    environment.put("PGDATABASE", "postgres");
    environment.put("PGCLIENTENCODING", "UTF8");
    environment.put("LC_ALL", "C");
    return client;
  }

  private static Path binaries() throws IOException {
    List<Path> folders = new ArrayList<>();
    for (String folder : System.getenv().getOrDefault("PATH", "").split(":", -1)) {
      folders.add(Path.of(folder));
    }
    Path debian = Path.of("/usr/lib/postgresql");
    if (Files.isDirectory(debian)) {
      try (Stream<Path> versions = Files.list(debian)) {
        versions
            .sorted(Comparator.reverseOrder())
            .forEach(each -> folders.add(each.resolve("bin")));
      }
    }
    return folders.stream()
        .filter(folder -> TOOLS.stream().allMatch(tool -> Files.isExecutable(folder.resolve(tool))))
        .findFirst()
        .orElseThrow(
            () ->
                new IOException(
                    "no folder has initdb, pg_ctl and psql; install postgresql-15-postgis-3"));
  }

  private void stop() throws IOException {
    try (scratch) {
      if (Files.exists(data.resolve("postmaster.pid"))) {
        server("pg_ctl", "stop", "-w", "-m", "immediate");
      }
    }
  }

  private void stopAtExit() {
    try {
      stop();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  @Override
  public void close() throws IOException {
    Runtime.getRuntime().removeShutdownHook(stopOnSignal);
    stop();
  }
}
