package org.geocache.soap.server;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.geocache.engine.QueryEngine;
import org.geocache.functions.GeoFunction;
import org.geocache.functions.GeoFunctions;
import org.geocache.geometry.Shape;
import org.geocache.gml.Wkt;
import org.geocache.semantic.cache.CacheStatistics;
import org.geocache.semantic.cache.RegionInfo;
import org.geocache.server.limit.Lane;
import org.geocache.soap.CachedRegion;
import org.geocache.soap.Extent;
import org.geocache.soap.FunctionInfo;
import org.geocache.soap.Layer;
import org.geocache.soap.Message;
import org.geocache.soap.Statistics;
import org.geocache.warehouse.LayerInfo;
import org.geocache.warehouse.Snapshot;
import org.geocache.warehouse.store.Warehouse;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** The operations that tell what the server holds: layers, functions and the cache's state. */
record CatalogService(Warehouse warehouse, QueryEngine engine) {
  Map<String, Route> routes() {
    return Map.of(
        "ping",
        instant(() -> Message.of("pingResponse")),
        "layers",
        instant(this::layers),
        "describe",
        Route.reading(
            Lane.QUERY,
            Route.simple(
                (request, cancellation) ->
                    LayerDescriber.describe(warehouse, request.text("layer"), cancellation)
                        .toMessage())),
        "functions",
        instant(CatalogService::functions),
        "cacheStatistics",
        instant(this::statistics),
        "cachedRegions",
        instant(this::regions),
        "clearCache",
        Route.changing(Lane.INSTANT, (request, call, reply) -> engine.clearCache()));
  }

  private static Route instant(Supplier<Message> answer) {
    return Route.reading(Lane.INSTANT, (request, call, reply) -> reply.add(answer.get()));
  }

  private Message layers() {
    Message reply = Message.of("layersResponse");
    try (Snapshot snapshot = warehouse.snapshot()) {
      snapshot.layers().forEach(layer -> reply.add(describe(layer).toMessage()));
    }
    return reply;
  }

  static Layer describe(LayerInfo layer) {
    return new Layer(
        layer.name(),
        layer.version(),
        layer.checksum(),
        layer.features(),
        layer.crs(),
        extentOf(layer.extent()),
        layer.fields().stream()
            .map(f -> new Layer.Field(f.name(), Layer.FieldType.valueOf(f.type().name())))
            .toList(),
        layer.featurePaths(),
        layer.table());
  }

  private static @Nullable Extent extentOf(@Nullable Envelope box) {
    return box == null || box.isNull()
        ? null
        : new Extent(box.getMinX(), box.getMinY(), box.getMaxX(), box.getMaxY());
  }

  private static Message functions() {
    Message reply = Message.of("functionsResponse");
    for (GeoFunction function : new GeoFunctions().all()) {
      String name = "geo:" + function.name();
      String signature =
          function.parameters().stream()
              .map(parameter -> "$" + parameter.name() + " as " + word(parameter.type()))
              .collect(Collectors.joining(", ", name + "(", ") as " + word(function.result())));
      List<String> names = function.parameters().stream().map(GeoFunction.Parameter::name).toList();
      reply.add(new FunctionInfo(name, names, signature, function.summary()).toMessage());
    }
    return reply;
  }

  private static String word(GeoFunction.Type type) {
    return switch (type) {
      case GEOMETRY_WITH_HEIGHTS -> "geometry";
      case ALL_GEOMETRIES -> "geometries";
      default -> type.name().toLowerCase(Locale.ROOT);
    };
  }

  private Message statistics() {
    CacheStatistics cache = engine.statistics();
    return new Statistics(
            cache.policy(),
            cache.capacity(),
            cache.bytes(),
            cache.sharedBytes(),
            cache.regions(),
            cache.fragments(),
            cache.geometries(),
            cache.queries(),
            cache.hits(),
            cache.partialHits(),
            cache.coverage(),
            cache.warehouseReads(),
            cache.evictions(),
            cache.computeMillis())
        .toMessage();
  }

  private Message regions() {
    Message reply = Message.of("cachedRegionsResponse");
    for (RegionInfo region : engine.regions()) {
      Shape area = region.area();
      reply.add(
          new CachedRegion(
                  region.id(),
                  region.layers(),
                  region.predicate(),
                  region.tuples(),
                  region.bytes(),
                  region.hits(),
                  area == null ? null : Wkt.write(area.geometry()),
                  area == null ? null : area.crs(),
                  area == null ? null : extentOf(area.envelope()))
              .toMessage());
    }
    return reply;
  }
}
