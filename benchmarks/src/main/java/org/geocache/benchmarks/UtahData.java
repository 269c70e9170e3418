package org.geocache.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The real layers and the invented trips of {@code ../shared}, with their workloads. */
record UtahData(Bench bench) {
  DataSet browsing() throws IOException {
    int length = bench.browsingLength();
    return layersWith(workload("utah-random").first(length), workload("utah-freq").first(length));
  }

  List<DataSet> analyses() throws IOException {
    return List.of(
        layersWith(workload("utah-analysis")),
        new DataSet(this::loadTrips, this::copyTrips, List.of(workload("utah-trips"))));
  }

  private DataSet layersWith(Workload... workloads) {
    return new DataSet(
        () -> bench.prepared("warehouses/utah", db -> bench.launcher.load(db, shapefiles())),
        this::copyLayers,
        List.of(workloads));
  }

  Path loadTrips() throws IOException {
    List<Path> sources = new ArrayList<>(shapefiles());
    sources.addAll(List.of(trips().resolve("customers.gml"), trips().resolve("trips.gml")));
    return bench.prepared("warehouses/trips", db -> bench.launcher.load(db, sources));
  }

  private void copyLayers(PostGis postgis) throws IOException {
    for (Path shapefile : shapefiles()) {
      postgis.loadShapefile(shapefile);
    }
    postgis.execute(
        """
        create index on vegetation (code);
        create index on zipcodes (po_name);
        create index on towns (pop2000);
        """);
  }

  private void copyTrips(PostGis postgis) throws IOException {
    copyLayers(postgis);
    postgis.executeFile(trips().resolve("load.sql"));
    postgis.execute("create index on trips (tip); create index on customers (plan);");
  }

  /** The folder of the trips and their customers, as GML and for PostGIS. */
  Path trips() throws IOException {
    Path script = bench.shared.resolve("make-trips");
    return bench.prepared(
        "sources/trips",
        folder -> Program.of(List.of("python3", script, folder, bench.trips())).run());
  }

  private List<Path> shapefiles() throws IOException {
    try (Stream<Path> files = Files.list(bench.shared.resolve("data/utah"))) {
      return files.filter(file -> file.toString().endsWith(".shp")).sorted().toList();
    }
  }

  private Workload workload(String name) throws IOException {
    return Workload.read(bench.shared.resolve("workloads"), name);
  }
}
