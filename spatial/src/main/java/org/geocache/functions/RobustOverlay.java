package org.geocache.functions;

import java.util.Objects;
import org.geocache.Cancellation;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.PrecisionModel;
import org.locationtech.jts.noding.Noder;
import org.locationtech.jts.noding.ValidatingNoder;
import org.locationtech.jts.noding.snapround.SnapRoundingNoder;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.PrecisionUtil;

/**
 * The strategy of JTS's {@code OverlayNGRobust}, which takes no noder, with cancellable ones:
 * floating precision, then snapping with growing tolerances, and at last a grid.
 */
final class RobustOverlay {
  private static final int MAX_SNAPPINGS = 5;
  private static final double MAGNITUDE_PER_TOLERANCE = 1e12;

  private final int operation;
  private final Cancellation cancellation;
  private @Nullable RuntimeException firstFailure;

  private RobustOverlay(int operation, Cancellation cancellation) {
    this.operation = operation;
    this.cancellation = cancellation;
  }

  static Geometry of(Geometry a, Geometry b, int operation, Cancellation cancellation) {
    return new RobustOverlay(operation, cancellation).compute(a, b);
  }

  private Geometry compute(Geometry a, Geometry b) {
    PrecisionModel floating = new PrecisionModel();
    Geometry result =
        attempt(a, b, floating, new ValidatingNoder(CancellableNoder.floating(cancellation)));
    double tolerance = Math.max(magnitude(a), magnitude(b)) / MAGNITUDE_PER_TOLERANCE;
    for (int i = 0; result == null && i < MAX_SNAPPINGS; i++, tolerance *= 10) {
      result = attempt(a, b, floating, new CancellableSnappingNoder(tolerance, cancellation));
    }
    if (result == null) {
      PrecisionModel grid = new PrecisionModel(PrecisionUtil.safeScale(a, b));
      result = attempt(a, b, grid, new CancellableNoder(new SnapRoundingNoder(grid), cancellation));
    }
    if (result == null) {
      throw Objects.requireNonNull(firstFailure);
    }
    return result;
  }

  /** The result, or null if this noder's rounding broke the topology. */
  private @Nullable Geometry attempt(
      Geometry a, Geometry b, PrecisionModel precision, Noder noder) {
    try {
      return OverlayNG.overlay(a, b, operation, precision, noder);
    } catch (RuntimeException failure) {
      cancellation.check();
      firstFailure = firstFailure == null ? failure : firstFailure;
      return null;
    }
  }

  /** The largest absolute ordinate. */
  static double magnitude(Geometry geometry) {
    Envelope box = geometry.getEnvelopeInternal();
    return box.isNull()
        ? 0
        : Math.max(
            Math.max(-box.getMinX(), box.getMaxX()), Math.max(-box.getMinY(), box.getMaxY()));
  }
}
