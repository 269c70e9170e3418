package org.geocache.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.geocache.gxq.QueryFile;

/** Queries, and their twins for PostGIS, one statement each. */
record Workload(String name, List<String> queries, List<String> sql) {
  static Workload read(Path folder, String name) throws IOException {
    List<String> queries =
        QueryFile.split(QueryFile.read(folder.resolve(name + ".gxq"))).stream()
            .map(QueryFile.Entry::text)
            .toList();
    List<String> sql = Files.readAllLines(folder.resolve(name + ".sql"));
    if (sql.size() != queries.size()) {
      throw new IOException(name + ".sql does not have a line for each query of " + name + ".gxq");
    }
    return new Workload(name, queries, sql);
  }

  Workload first(int count) {
    int kept = Math.min(count, queries.size());
    return new Workload(name, queries.subList(0, kept), sql.subList(0, kept));
  }

  /** Writes {@code NAME.gxq}, and returns it. */
  Path writeQueries(Path folder) throws IOException {
    return Files.writeString(folder.resolve(name + ".gxq"), String.join("\n;;\n", queries) + "\n");
  }
}
