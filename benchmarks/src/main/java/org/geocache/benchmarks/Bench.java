package org.geocache.benchmarks;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.geocache.cli.demo.DemoTown;
import org.geocache.warehouse.store.Warehouse;
import org.jspecify.annotations.Nullable;

/** What the parts share: the settings, a scratch folder, and warehouses loaded on first use. */
final class Bench implements Closeable {
  /**
   * A loaded warehouse and its workloads.
   *
   * @param shapefiles its sources; none for the demo town
   */
  record DataSet(Path db, List<Path> shapefiles, List<Workload> workloads) {}

  final Launcher launcher;
  final int repeats;
  final boolean small;

  private final Path shared;
  private final boolean useTown;
  private final Scratch scratch = new Scratch();
  private @Nullable DataSet town;
  private @Nullable DataSet utah;

  Bench(Path root, int repeats, boolean small, boolean townOnly) throws IOException {
    this.launcher = new Launcher(root.resolve("geocache"));
    this.repeats = Math.max(1, repeats);
    this.small = small;
    this.shared = root.resolveSibling("shared");
    this.useTown = townOnly || !Files.isDirectory(shared.resolve("data/utah"));
  }

  Path folder(String name) throws IOException {
    return Files.createDirectories(scratch.path().resolve(name));
  }

  /** How many unmeasured rounds make this JVM warm. */
  int warmUps() {
    return small ? 1 : 5;
  }

  /** Utah if the shared material is there, or else the town. */
  DataSet data() throws IOException {
    if (useTown) {
      return town();
    }
    if (utah == null) {
      List<Path> shapefiles;
      try (Stream<Path> files = Files.list(shared.resolve("data/utah"))) {
        shapefiles = files.filter(file -> file.toString().endsWith(".shp")).sorted().toList();
      }
      Path db = scratch.path().resolve("utah");
      launcher.load(db, shapefiles);
      List<Workload> workloads = new ArrayList<>();
      for (String name : List.of("utah-random", "utah-freq")) {
        workloads.add(Workload.read(shared.resolve("workloads"), name).first(workloadLength()));
      }
      utah = new DataSet(db, shapefiles, workloads);
    }
    return utah;
  }

  DataSet town() throws IOException {
    if (town == null) {
      Path db = scratch.path().resolve("town");
      try (Warehouse warehouse = Warehouse.open(db)) {
        DemoTown.standard().loadInto(warehouse);
      }
      town = new DataSet(db, List.of(), TownWorkloads.both(workloadLength()));
    }
    return town;
  }

  private int workloadLength() {
    return small ? 20 : 400;
  }

  @Override
  public void close() throws IOException {
    scratch.close();
  }
}
