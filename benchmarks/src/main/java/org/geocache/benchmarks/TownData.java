package org.geocache.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.geocache.cli.demo.DemoTown;
import org.geocache.warehouse.store.Warehouse;

/** The generated town, with its workloads. */
record TownData(Bench bench) {
  DataSet browsing() {
    return new DataSet(this::load, this::copy, TownWorkloads.both(bench.browsingLength()));
  }

  private Path load() throws IOException {
    return bench.prepared(
        "warehouses/town",
        db -> {
          try (Warehouse warehouse = Warehouse.open(db)) {
            DemoTown.standard().loadInto(warehouse);
          }
        });
  }

  private void copy(PostGis postgis) throws IOException {
    for (String layer : List.of("streets", "roads", "places", "districts")) {
      String query =
          TownWorkloads.each("$a", layer)
              + "return string-join(($a/@fid, $a/name, 'SRID=32631;' || geo:as-text($a)), '&#9;')";
      postgis.execute(
          ("create table " + layer + " (fid integer primary key, name text, geom geometry);\n")
              + ("copy " + layer + " from stdin;\n")
              + bench.launcher.command(load(), "query", "-e", query).run().out()
              + ("\\.\ncreate index on " + layer + " using gist (geom);"));
    }
  }
}
