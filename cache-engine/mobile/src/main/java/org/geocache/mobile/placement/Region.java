package org.geocache.mobile.placement;

import java.util.List;
import org.geocache.mobile.model.LayerFeature;
import org.geocache.mobile.model.LayerQuery;
import org.geocache.mobile.model.Usage;
import org.geocache.mobile.rtree.Box;
import org.jspecify.annotations.Nullable;

/**
 * A cached answer with its query.
 *
 * @param known the range of which every match is among the features, if there is one
 * @param expires when moving features may have left it, in milliseconds
 */
public record Region(
    long id,
    long version,
    LayerQuery query,
    LayerQuery.@Nullable Range known,
    List<LayerFeature> features,
    long expires,
    Usage usage) {
  /** What a region's description takes of the capacity, beside a key for each feature. */
  static final int BYTES = 48;

  /** The radius that stands for a layer that is known whole. */
  private static final double EVERYWHERE = 1e29;

  /**
   * What an answer gives complete knowledge of. For neighbours that is an open disc, since ties on
   * its edge may be missing.
   */
  static LayerQuery.@Nullable Range knownBy(LayerQuery query, double reach) {
    if (query instanceof LayerQuery.Range range) {
      return range;
    }
    double radius = Math.min(EVERYWHERE, Math.nextDown(reach));
    return radius >= 0 ? new LayerQuery.Circle(query.layer, query.position(), radius, null) : null;
  }

  Box bounds() {
    return known == null ? query.position() : known.bounds();
  }

  /** The box that a gateway may index: the window, or the largest cube in the ball. */
  public @Nullable Box cacheable() {
    if (known instanceof LayerQuery.Circle ball) {
      Box centre = ball.position();
      double half = ball.radius() / Math.sqrt(centre.dimensions()) - 4 * ball.bounds().slack();
      return ball.filter() == null && half > 0 ? centre.grown(half) : null;
    }
    return known == null ? null : known.bounds();
  }
}
