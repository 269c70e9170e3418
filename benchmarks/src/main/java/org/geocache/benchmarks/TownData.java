package org.geocache.benchmarks;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.geocache.cli.demo.DemoTown;

/** The generated town, with its workloads. */
record TownData(Bench bench) {
  static final String PROLOG =
      """
      declare namespace d = "urn:geocache:demo";
      declare namespace xlink = "http://www.w3.org/1999/xlink";
      declare function local:ewkt($shape) { "SRID=32631;" || geo:as-text($shape) };
      """;

  private static final String DELIVERY_ROWS =
      """
      for $a in doc("deliveries.xml")//d:Delivery
      return string-join((
        $a/d:number, substring-after($a/d:zone/@xlink:href, "#"), $a/d:period/*/*,
        "{" || string-join($a/d:order/*/d:item, ",") || "}", $a/d:order/*/d:cents,
        local:ewkt($a/d:origin), local:ewkt($a/d:destination)), "&#9;")
      """;

  DataSet browsing() {
    return new DataSet(
        () -> load("town", 0),
        postgis -> copyLayers(postgis, load("town", 0)),
        TownWorkloads.both(bench.browsingLength()));
  }

  DataSet analysis() throws IOException {
    return new DataSet(
        this::loadDeliveries,
        this::copyDeliveries,
        List.of(Workload.read(bench.root.resolve("queries"), "analysis")));
  }

  /** The GML file of the deliveries. */
  Path deliveries() throws IOException {
    return sources("deliveries", bench.trips()).resolve("deliveries.gml");
  }

  Path loadDeliveries() throws IOException {
    return load("deliveries", bench.trips());
  }

  private Path sources(String name, int deliveries) throws IOException {
    DemoTown standard = DemoTown.standard();
    return bench.prepared(
        "sources/" + name, new DemoTown(standard.streets(), deliveries, standard.seed())::writeGml);
  }

  private Path load(String name, int deliveries) throws IOException {
    return bench.prepared(
        "warehouses/" + name,
        db -> {
          try (Stream<Path> files = Files.list(sources(name, deliveries))) {
            bench.launcher.load(db, files.sorted().toList());
          }
        });
  }

  private void copyLayers(PostGis postgis, Path db) throws IOException {
    copyLayer(postgis, db, "streets", "name text");
    copyLayer(postgis, db, "roads", "name text", "speed int");
    copyLayer(postgis, db, "places", "name text", "kind text");
    copyLayer(postgis, db, "districts", "name text");
    copyLayer(postgis, db, "parks", "name text");
  }

  private void copyDeliveries(PostGis postgis) throws IOException {
    Path db = loadDeliveries();
    copyLayers(postgis, db);
    copyLayer(postgis, db, "zones", "place int", "fee int");
    String columns =
        "number int primary key, zone int, ordered timestamp, arrived timestamp, items text[],"
            + " cents int, origin geometry, destination geometry";
    copy(postgis, db, "deliveries", columns, DELIVERY_ROWS);
    postgis.execute(
        """
        create index on deliveries using gist (origin);
        create index on deliveries using gist (destination);
        create index on deliveries using gin (items);
        create index on deliveries (zone);
        create index on deliveries (ordered);
        create index on deliveries (cents);
        create index on zones (place);
        create index on zones (fee);
        create index on places (kind);
        create index on roads (speed);
        """);
  }

  /** Copies a flat layer. Each field is its name and its SQL type. */
  private void copyLayer(PostGis postgis, Path db, String layer, String... fields)
      throws IOException {
    List<String> paths =
        Stream.of(fields).map(field -> "$a/" + field.substring(0, field.indexOf(' '))).toList();
    String rows =
        TownWorkloads.each("$a", layer)
            + ("return string-join(($a/@fid, " + String.join(", ", paths))
            + ", local:ewkt($a)), '&#9;')";
    String columns = "fid int primary key, " + String.join(", ", fields) + ", geom geometry";
    copy(postgis, db, layer, columns, rows);
    postgis.execute("create index on " + layer + " using gist (geom);");
  }

  private void copy(PostGis postgis, Path db, String table, String columns, String rows)
      throws IOException {
    Path folder = bench.folder("twins");
    try (OutputStream out = Files.newOutputStream(folder.resolve("rows"))) {
      bench.launcher.command(db, "query", "--no-cache", "-e", PROLOG + rows).run(out);
    }
    String script = "create table %1$s (%2$s);\n\\copy %1$s from rows".formatted(table, columns);
    postgis.executeFile(Files.writeString(folder.resolve("load.sql"), script));
  }
}
