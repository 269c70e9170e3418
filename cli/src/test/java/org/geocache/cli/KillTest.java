package org.geocache.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.geocache.warehouse.LayerInfo;
import org.geocache.warehouse.Snapshot;
import org.geocache.warehouse.store.Warehouse;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/**
 * Kills real processes with SIGKILL, at points that show in the warehouse's folder. {@code
 * -Dgeocache.kills=30} tries every point with every kind of load, twice.
 */
@Timeout(1800)
class KillTest {
  private static final int KILLS = Integer.getInteger("geocache.kills", 6);
  private static final int KILLED = 128 + 9;

  private enum Change {
    CREATE("--layer=new"),
    REPLACE("--layer=old", "--replace"),
    APPEND("--layer=old", "--append");

    final String options;

    Change(String... options) {
      this.options = String.join(" ", options);
    }
  }

  private enum Point {
    READING,
    COMPRESSING,
    SORTING,
    /** The copy and the index are whole, and the catalog is about to be replaced. */
    COMMITTING,
    COMMITTED
  }

  @TempDir Path folder;

  private Path small;
  private Path large;

  @BeforeEach
  void writeSources() throws IOException {
    small = lines("small.csv", 500);
    large = lines("large.csv", 30_000);
  }

  @Test
  void aKilledLoadLeavesTheOldLayersOrTheNewOnes() throws IOException, InterruptedException {
    Map<Change, Map<String, String>> after = new TreeMap<>();
    for (Change change : Change.values()) {
      Path db = warehouse("whole-" + change);
      Cli.ok(load(change, db).toArray());
      after.put(change, checksums(db));
    }
    Map<String, Integer> outcomes = new TreeMap<>();
    for (int kill = 0; kill < KILLS; kill++) {
      Change change = Change.values()[kill % Change.values().length];
      Point point = Point.values()[kill % Point.values().length];
      Path db = warehouse("killed-" + kill);
      Map<String, String> before = checksums(db);
      BooleanSupplier reached = watch(point, db);
      int exit = killWhen(reached, start(load(change, db)));

      assertThat(Cli.ok("check", "--db", db).lines()).allMatch(line -> line.endsWith("sound"));
      Map<String, String> found = checksums(db);
      switch (point) {
        case READING -> assertThat(found).as("%s", change).isEqualTo(before);
        case COMMITTED -> assertThat(found).as("%s", change).isEqualTo(after.get(change));
        default -> assertThat(found).as("%s, %s", change, point).isIn(before, after.get(change));
      }
      assertThat(files(db.resolve("copies"))).hasSize(found.size());
      assertThat(files(db.resolve("derived"))).hasSize(found.size());
      String outcome =
          (exit == KILLED ? "killed, " : "ended, ") + (found.equals(before) ? "old" : "new");
      outcomes.merge(point + " " + outcome, 1, Integer::sum);
    }
    System.out.println("Kills: " + outcomes);
    assertThat(outcomes).containsKey("READING killed, old");
  }

  @Test
  void aWarehouseInUseNamesItsProcessAndIsFreeOnceThatIsKilled()
      throws IOException, InterruptedException {
    Path db = warehouse("held");
    Process server = start(List.of("serve", "--port=0", "--warm-up=0", "--db=" + db));
    String pid = server.pid() + "\n";
    List<Cli> attempts = new ArrayList<>();
    killWhen(
        () -> read(db.resolve("holder")).equals(pid) && attempts.add(Cli.run("layers", "--db", db)),
        server);
    assertThat(attempts.get(0).err())
        .contains("held by another process (pid " + server.pid() + ")");
    assertThat(Cli.ok("layers", "--db", db).lines()).hasSize(2);
  }

  @Test
  void eXistIsMadeAgainAfterAKillWhileItStores() throws IOException, InterruptedException {
    Path db = warehouse("exist");
    Cli.ok(load(Change.CREATE, db).toArray());
    String count = "count(doc('new.xml')//Object)";
    File pages = db.resolve("derived/exist/data/dom.dbx").toFile();
    Process query = start(List.of("query", "--plain", "-e", count, "--db=" + db));
    assertThat(killWhen(() -> pages.length() > 1 << 20, query)).isEqualTo(KILLED);
    assertThat(Cli.ok("query", "--plain", "-e", count, "--db", db).out()).isEqualTo("30000\n");
  }

  @Test
  void aLoadLoadsNoClassOfEXist() throws IOException, InterruptedException {
    Path log = folder.resolve("classes");
    List<String> replace = load(Change.REPLACE, warehouse("lazy"));
    assertThat(start(replace, "-Xlog:class+load:file=" + log).waitFor()).isZero();
    assertThat(read(log)).contains(" org.geocache.warehouse.").doesNotContain(" org.exist.");
  }

  private static BooleanSupplier watch(Point point, Path db) {
    Path derived = db.resolve("derived");
    Path catalog = db.resolve("catalog");
    String oldCatalog = read(catalog);
    return switch (point) {
      case READING -> () -> files(derived).anyMatch(file -> new File(file, "events").length() > 0);
      case COMPRESSING -> () -> files(db.resolve("copies")).count() > 2;
      case SORTING -> () -> files(derived).anyMatch(file -> new File(file, "curve").exists());
      case COMMITTING -> () -> files(derived).filter(File::isFile).count() > 2;
      case COMMITTED -> () -> !read(catalog).equals(oldCatalog);
    };
  }

  private int killWhen(BooleanSupplier reached, Process process) throws InterruptedException {
    try {
      while (!reached.getAsBoolean() && process.isAlive()) {
        LockSupport.parkNanos(500_000);
      }
    } finally {
      process.destroyForcibly();
    }
    assertThat(process.waitFor()).as(read(folder.resolve("output"))).isIn(0, KILLED);
    return process.exitValue();
  }

  private Process start(List<String> arguments, String... options) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of(options));
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    command.addAll(arguments);
    return new ProcessBuilder(command)
        .redirectErrorStream(true)
        .redirectOutput(folder.resolve("output").toFile())
        .start();
  }

  private List<String> load(Change change, Path db) {
    List<String> arguments = new ArrayList<>(List.of("load", large.toString(), "--db=" + db));
    arguments.addAll(List.of(change.options.split(" ", -1)));
    return arguments;
  }

  private Path warehouse(String name) {
    Path db = folder.resolve(name);
    Cli.ok("load", small, "--layer=old", "--db", db);
    Cli.ok("load", small, "--layer=bystander", "--db", db);
    return db;
  }

  private static Map<String, String> checksums(Path db) {
    Map<String, String> checksums = new TreeMap<>();
    try (Warehouse warehouse = Warehouse.open(db);
        Snapshot snapshot = warehouse.snapshot()) {
      for (LayerInfo layer : snapshot.layers()) {
        checksums.put(layer.name(), layer.checksum());
      }
    }
    return checksums;
  }

  private Path lines(String name, int count) throws IOException {
    Random random = new Random(count);
    try (Writer out = Files.newBufferedWriter(folder.resolve(name))) {
      out.write("name,wkt\n");
      for (int i = 0; i < count; i++) {
        int x = random.nextInt(100_000);
        int y = random.nextInt(100_000);
        out.write("n%d,\"LINESTRING (%d %d, %d %d)\"\n".formatted(i, x, y, x + 9, y + 9));
      }
    }
    return folder.resolve(name);
  }

  private static Stream<File> files(Path folder) {
    File[] files = folder.toFile().listFiles();
    return files == null ? Stream.empty() : Arrays.stream(files);
  }

  private static String read(Path file) {
    try {
      return Files.readString(file, ISO_8859_1);
    } catch (IOException notYet) {
      return "";
    }
  }
}
