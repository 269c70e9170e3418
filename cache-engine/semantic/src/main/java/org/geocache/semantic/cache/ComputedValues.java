package org.geocache.semantic.cache;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.geocache.Cancellation;
import org.geocache.functions.GeoFunction;
import org.geocache.geometry.Fingerprint;
import org.geocache.geometry.Shape;
import org.geocache.semantic.region.Result;
import org.jspecify.annotations.Nullable;

/**
 * One query's calls of the functions that may be dear. A value is known by its arguments' content,
 * so any spelling of the call finds it.
 */
final class ComputedValues {
  /** Fewer are computed with about as fast as they are looked up. */
  private static final int MIN_VERTICES = 12;

  private static final long MIN_NANOS = 2_000;

  /** A query's values take at most this share of the cache, and go in portions of another. */
  private static final int QUERY_SHARE = 2;

  private static final int PORTION_SHARE = 64;

  private static final int KEY_BYTES = 96;
  private static final int ARGUMENT_BYTES = 40;

  /** A function's name, then each argument; a geometry is its fingerprint and its CRS. */
  private static final class Call {
    final @Nullable Object[] parts;
    private final int hash;

    Call(@Nullable Object[] parts) {
      this.parts = parts;
      hash = Arrays.hashCode(parts);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Call call && Arrays.equals(parts, call.parts);
    }

    @Override
    public int hashCode() {
      return hash;
    }
  }

  private record Computed(Call call, Object value, long bytes, long nanos) {}

  private final SemanticCache cache;
  private final Map<Call, Object> known = new ConcurrentHashMap<>();
  private final List<Computed> inOrder = new ArrayList<>();
  private final Set<Result> used = ConcurrentHashMap.newKeySet();
  private long bytes;

  ComputedValues(SemanticCache cache) {
    this.cache = cache;
  }

  @Nullable Object call(
      GeoFunction function, List<@Nullable Object> arguments, Cancellation cancellation) {
    Call call =
        mayBeDear(function) && vertices(arguments) >= MIN_VERTICES
            ? callOf(function, arguments)
            : null;
    if (call == null) {
      return function.body().apply(arguments, cancellation);
    }
    Object value = known.get(call);
    Result result = value == null ? cache.regions.result(call) : null;
    if (result != null) {
      used.add(result);
      return result.get(call);
    }
    if (value == null) {
      long start = System.nanoTime();
      value = function.body().apply(arguments, cancellation);
      long nanos = System.nanoTime() - start;
      // A warning may belong to the value, and would be lost with a hit.
      if (value != null && nanos >= MIN_NANOS && cancellation.warnings().isEmpty()) {
        keep(new Computed(call, value, bytesOf(call, value), nanos));
      }
    }
    return value;
  }

  /**
   * A measure takes one pass over the vertices, as the look-up would; a predicate of two is a
   * region's business.
   */
  private static boolean mayBeDear(GeoFunction function) {
    boolean knownByPlan =
        function.parameters().get(0).type() != GeoFunction.Type.GEOMETRY_WITH_HEIGHTS;
    return knownByPlan
        && (function.result() == GeoFunction.Type.GEOMETRY
            || (function.result() == GeoFunction.Type.BOOLEAN
                && function.parameters().size() == 1));
  }

  private static long vertices(List<?> arguments) {
    long vertices = 0;
    for (Object argument : arguments) {
      vertices +=
          argument instanceof Shape shape
              ? shape.vertices()
              : argument instanceof List<?> shapes ? vertices(shapes) : 0;
    }
    return vertices;
  }

  private static @Nullable Call callOf(GeoFunction function, List<@Nullable Object> arguments) {
    @Nullable Object[] parts = new Object[1 + 2 * arguments.size()];
    parts[0] = function.name();
    for (int i = 0; i < arguments.size(); i++) {
      Object key = arguments.get(i);
      if (key instanceof Shape shape) {
        key = shape.fingerprint();
        parts[2 + 2 * i] = shape.crs();
      } else if (key instanceof List<?> shapes && !shapes.isEmpty()) {
        key = fingerprintOf(shapes);
        parts[2 + 2 * i] = ((Shape) shapes.get(0)).crs();
      }
      if (key == null) {
        return null;
      }
      parts[1 + 2 * i] = key;
    }
    return new Call(parts);
  }

  /** Null if they are in several CRSs. */
  private static @Nullable Fingerprint fingerprintOf(List<?> shapes) {
    Fingerprint all = new Fingerprint(0, 0);
    String crs = ((Shape) shapes.get(0)).crs();
    for (Object each : shapes) {
      Shape shape = (Shape) each;
      if (!Objects.equals(crs, shape.crs())) {
        return null;
      }
      all = all.followedBy(shape.fingerprint());
    }
    return all;
  }

  private static long bytesOf(Call call, Object value) {
    long bytes = KEY_BYTES + (value instanceof Shape shape ? shape.retainedBytes() : 0);
    for (int i = 1; i < call.parts.length; i += 2) {
      bytes += ARGUMENT_BYTES + (call.parts[i] instanceof String text ? 2L * text.length() : 0);
    }
    return bytes;
  }

  private synchronized void keep(Computed computed) {
    if (bytes + computed.bytes() <= cache.capacity / QUERY_SHARE
        && known.putIfAbsent(computed.call(), computed.value()) == null) {
      bytes += computed.bytes();
      inOrder.add(computed);
    }
  }

  /** Counts the uses of the cache's values, and gives the new ones. */
  List<Result> finish(Map<String, Long> versions) {
    used.forEach(cache.regions::use);
    List<Result> portions = new ArrayList<>(0);
    for (int next = 0; next < inOrder.size(); ) {
      Map<Object, Object> values = new HashMap<>();
      long size = 0;
      long nanos = 0;
      while (next < inOrder.size() && size < cache.capacity / PORTION_SHARE + 1) {
        Computed computed = inOrder.get(next++);
        values.put(computed.call(), computed.value());
        size += computed.bytes();
        nanos += computed.nanos();
      }
      portions.add(new Result(values, versions, size, nanos / 1e3));
    }
    return portions;
  }
}
