package org.geocache.mobile.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Objects;
import java.util.UUID;
import org.geocache.GeoCacheException;
import org.geocache.geometry.Shape;
import org.geocache.mobile.model.LayerFeature;
import org.geocache.mobile.rtree.Box;
import org.jspecify.annotations.Nullable;

/** A real layer's index, and the one CRS that its geometries name. */
public record IndexedLayer(LayerIndex index, @Nullable String crs) {
  /** Raise it whenever the same features would get other refs, so that clients drop theirs. */
  private static final int INDEX_FORMAT = 1;

  public static IndexedLayer of(LayerSource source, int capacity) {
    @Nullable Box[] boxes = new Box[source.size()];
    String crs = null;
    for (int key = 0; key < boxes.length; key++) {
      Shape shape = source.shape(key);
      if (shape == null || shape.isEmpty()) {
        continue;
      }
      if (crs != null && shape.crs() != null && !crs.equals(shape.crs())) {
        throw new GeoCacheException(
            GeoCacheException.Kind.INPUT,
            "%s mixes %s and %s; load it with --to-crs".formatted(source.name(), crs, shape.crs()));
      }
      crs = crs != null ? crs : shape.crs();
      boxes[key] = Box.of(shape.envelope());
    }
    // A UUID's variant bits make this half non-zero, so it is never Server.NO_VERSION.
    long version =
        UUID.nameUUIDFromBytes((INDEX_FORMAT + " " + source.version()).getBytes(UTF_8))
            .getLeastSignificantBits();
    String common = crs;
    LayerIndex index =
        new LayerIndex(
            source.name(),
            version,
            boxes,
            key ->
                LayerFeature.of(
                    source.name(),
                    key,
                    Objects.requireNonNull(source.shape(key)).withCrs(common),
                    source.attributes(key)),
            capacity);
    return new IndexedLayer(index, crs);
  }
}
