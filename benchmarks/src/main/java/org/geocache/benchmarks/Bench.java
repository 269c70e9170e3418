package org.geocache.benchmarks;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/** What the parts share: the settings, a scratch folder, and data prepared on first use. */
final class Bench implements Closeable {
  /** Fills an empty folder. */
  interface Preparation {
    void fill(Path folder) throws IOException;
  }

  final Path root = Path.of(System.getProperty("geocache.root"));
  final Path shared = root.resolveSibling("shared");
  final Launcher launcher = new Launcher(root.resolve("geocache"));
  final int repeats;
  final boolean small;
  final boolean useTown;
  final Duration timeLimit;

  private final List<String> chosen;
  private final Scratch scratch = new Scratch();
  private final Path kept;

  Bench(Benchmarks options) throws IOException {
    small = options.small;
    repeats = small ? 1 : Math.max(1, options.repeats);
    useTown = options.town || !Files.isDirectory(shared.resolve("data/utah"));
    timeLimit = Duration.ofSeconds(options.seconds);
    chosen = options.workloads;
    Path folder = options.keep == null ? scratch.path() : options.keep.toAbsolutePath();
    kept = small ? folder.resolve("small") : folder;
  }

  Path folder(String name) throws IOException {
    return Files.createDirectories(scratch.path().resolve(name));
  }

  /** The folder of that name, which is filled now unless this run or a kept one has done so. */
  Path prepared(String name, Preparation preparation) throws IOException {
    Path folder = kept.resolve(name);
    if (!Files.isDirectory(folder)) {
      System.err.println("Preparing " + name + "...");
      // An interrupted run must leave nothing that looks finished.
      Path draft = kept.resolve(name + ".draft");
      Scratch.remove(draft);
      preparation.fill(Files.createDirectories(draft));
      Files.move(draft, folder);
    }
    return folder;
  }

  /** How many unmeasured rounds make this JVM warm. */
  int warmUps() {
    return small ? 1 : 5;
  }

  /** The data for panning, zooming and joining: Utah if it is there, or else the town. */
  DataSet browsing() throws IOException {
    return useTown ? new TownData(this).browsing() : new UtahData(this).browsing();
  }

  List<DataSet> analyses() throws IOException {
    return useTown ? List.of(new TownData(this).analysis()) : new UtahData(this).analyses();
  }

  /** The workloads of {@code data} that were asked for. */
  List<Workload> workloads(DataSet data) {
    return data.workloads().stream()
        .filter(workload -> chosen.isEmpty() || chosen.contains(workload.name()))
        .toList();
  }

  /** How many taxi trips Utah has, or deliveries the town. */
  int trips() {
    return small ? 10_000 : 1_000_000;
  }

  int browsingLength() {
    return small ? 20 : 400;
  }

  @Override
  public void close() throws IOException {
    scratch.close();
  }
}
