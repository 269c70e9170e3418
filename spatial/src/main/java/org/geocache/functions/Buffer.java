package org.geocache.functions;

import static org.geocache.geometry.CancellableCoordinate.MAX_UNCHECKED_VERTICES;

import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import org.geocache.Cancellation;
import org.geocache.geometry.FlatBuffer;
import org.geocache.geometry.Shape;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.PrecisionModel;
import org.locationtech.jts.geom.TopologyException;
import org.locationtech.jts.noding.Noder;
import org.locationtech.jts.noding.ScaledNoder;
import org.locationtech.jts.noding.snapround.SnapRoundingNoder;
import org.locationtech.jts.operation.buffer.BufferParameters;

/**
 * The buffer: by {@link FlatBuffer} if it can, and else by JTS, made cancellable.
 *
 * <p>A buffer spends its time on offset curves whose vertices JTS makes itself, so only a noder can
 * stop it. {@code BufferOp} takes none. For a large shape, this class therefore drives the builder
 * behind it as it does: in floating precision first, and then on ever coarser grids.
 */
final class Buffer {
  private static final String BUILDER = "org.locationtech.jts.operation.buffer.BufferBuilder";
  private static final int MAX_DIGITS = 12;

  private Buffer() {}

  static Shape of(Shape shape, double distance, Cancellation cancellation) {
    Shape flat = FlatBuffer.of(shape, distance, cancellation);
    return flat != null ? flat : Shape.of(byJts(shape, distance, cancellation), shape.crs());
  }

  private static Geometry byJts(Shape shape, double distance, Cancellation cancellation) {
    Geometry geometry = shape.geometry(cancellation);
    if (shape.vertices() <= MAX_UNCHECKED_VERTICES) {
      return geometry.buffer(distance);
    }
    try {
      return build(
          geometry, distance, new PrecisionModel(), CancellableNoder.floating(cancellation));
    } catch (RuntimeException notRobust) {
      cancellation.check();
      return onGrid(geometry, distance, MAX_DIGITS, cancellation);
    }
  }

  /** The buffer with so many significant digits, or with fewer if that fails. */
  private static Geometry onGrid(
      Geometry geometry, double distance, int digits, Cancellation cancellation) {
    double largest = RobustOverlay.magnitude(geometry);
    int wholeDigits = (int) (Math.log10(largest + 2 * Math.max(0, distance)) + 1);
    PrecisionModel grid = new PrecisionModel(Math.pow(10, digits - wholeDigits));
    Noder snapping =
        new CancellableNoder(new SnapRoundingNoder(new PrecisionModel(1)), cancellation);
    try {
      return build(geometry, distance, grid, new ScaledNoder(snapping, grid.getScale()));
    } catch (TopologyException e) {
      if (digits == 0) {
        throw e;
      }
      return onGrid(geometry, distance, digits - 1, cancellation);
    }
  }

  // The builder's methods are public, but its class is not.
  private static Geometry build(
      Geometry geometry, double distance, PrecisionModel precision, Noder noder) {
    try {
      Class<?> type = Class.forName(BUILDER);
      Constructor<?> constructor = type.getConstructor(BufferParameters.class);
      Method setPrecision = type.getMethod("setWorkingPrecisionModel", PrecisionModel.class);
      Method setNoder = type.getMethod("setNoder", Noder.class);
      Method buffer = type.getMethod("buffer", Geometry.class, double.class);
      constructor.setAccessible(true);
      Method.setAccessible(new Method[] {setPrecision, setNoder, buffer}, true);
      Object builder = constructor.newInstance(new BufferParameters());
      setPrecision.invoke(builder, precision);
      setNoder.invoke(builder, noder);
      return (Geometry) buffer.invoke(builder, geometry, distance);
    } catch (InvocationTargetException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException failure
          ? failure
          : new IllegalStateException(e);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("this version of JTS has no usable " + BUILDER, e);
    }
  }
}
