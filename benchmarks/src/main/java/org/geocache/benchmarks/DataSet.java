package org.geocache.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Layers, their twins in PostGIS, and workloads on them. Nothing is loaded until it is needed. */
record DataSet(Layers layers, Twins twins, List<Workload> workloads) {
  /** Gives the folder of the loaded warehouse. */
  interface Layers {
    Path load() throws IOException;
  }

  /** Makes the same layers as indexed tables. */
  interface Twins {
    void load(PostGis postgis) throws IOException;
  }

  Path db() throws IOException {
    return layers.load();
  }

  void copyTo(PostGis postgis) throws IOException {
    twins.load(postgis);
    postgis.execute("vacuum analyze; checkpoint;");
  }
}
