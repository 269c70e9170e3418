package org.geocache.crs;

import java.util.List;
import java.util.function.DoubleConsumer;
import org.apache.sis.referencing.CRS;
import org.geocache.GeoCacheException;
import org.geocache.geometry.Shape;
import org.geocache.gml.Decimals;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.CoordinateSequenceFilter;
import org.locationtech.jts.geom.Geometry;
import org.opengis.referencing.crs.GeographicCRS;
import org.opengis.referencing.crs.ProjectedCRS;
import org.opengis.referencing.crs.SingleCRS;
import org.opengis.referencing.operation.MathTransform;
import org.opengis.referencing.operation.TransformException;
import org.opengis.util.FactoryException;

/** Converts x and y from one CRS to another, and leaves z as it is. Threads may share it. */
public final class Transformation {
  private final String description;
  private final Definition source;
  private final Definition target;
  private final MathTransform unproject;
  private final List<DatumShift> shifts;
  private final MathTransform project;

  Transformation(String from, String to) {
    description = "from " + (Definition.isWkt(from) ? "the source's CRS" : from) + " to " + to;
    try {
      source = Definition.of(from);
      target = Definition.of(to);
      unproject = CRS.findOperation(source.crs(), base(source), null).getMathTransform();
      shifts = DatumShift.between(base(source), base(target));
      project = CRS.findOperation(base(target), target.crs(), null).getMathTransform();
    } catch (FactoryException | TransformException | IllegalArgumentException e) {
      String cause = String.valueOf(e.getMessage()).replaceFirst("(?s) Only methods.*", "");
      throw new GeoCacheException(
          GeoCacheException.Kind.INPUT, "cannot transform " + description + ": " + cause, e);
    }
  }

  /** A transformed copy, which names its CRS so. */
  Shape apply(Shape shape, String name) {
    return shape.mapVertices(vertex -> move(vertex[0], vertex[1], vertex), name);
  }

  /** A transformed copy. */
  public Geometry apply(Geometry geometry) {
    return apply(geometry, metres -> {});
  }

  /**
   * A transformed copy.
   *
   * @param accuracy is told for each vertex how far, in metres, its change of datum may be off: 0
   *     if there is none, and NaN if EPSG does not say
   */
  public Geometry apply(Geometry geometry, DoubleConsumer accuracy) {
    Geometry copy = geometry.copy();
    copy.apply(
        new CoordinateSequenceFilter() {
          private final double[] point = new double[2];

          @Override
          public void filter(CoordinateSequence vertices, int i) {
            accuracy.accept(move(vertices.getX(i), vertices.getY(i), point));
            vertices.setOrdinate(i, CoordinateSequence.X, point[0]);
            vertices.setOrdinate(i, CoordinateSequence.Y, point[1]);
          }

          @Override
          public boolean isDone() {
            return false;
          }

          @Override
          public boolean isGeometryChanged() {
            return true;
          }
        });
    return copy;
  }

  /** Puts the new x and y into {@code point}, and returns the accuracy. */
  private double move(double x, double y, double[] point) {
    point[source.northFirst() ? 1 : 0] = x;
    point[source.northFirst() ? 0 : 1] = y;
    try {
      double accuracy = 0;
      unproject.transform(point, 0, point, 0, 1);
      for (DatumShift shift : shifts) {
        accuracy += shift.apply(point);
      }
      project.transform(point, 0, point, 0, 1);
      // A quarter turn is 90 degrees, or 100 grads.
      boolean offGlobe =
          source.crs() instanceof GeographicCRS && (Math.abs(y) > 100 || Math.abs(x) > 400);
      if (offGlobe || !Double.isFinite(point[0]) || !Double.isFinite(point[1])) {
        throw new TransformException();
      }
      if (target.northFirst()) {
        double north = point[0];
        point[0] = point[1];
        point[1] = north;
      }
      return accuracy;
    } catch (TransformException e) {
      throw new GeoCacheException(
          GeoCacheException.Kind.INPUT,
          "cannot transform the position %s %s %s: it is outside the area of the CRS"
              .formatted(Decimals.format(x), Decimals.format(y), description),
          e);
    }
  }

  private static SingleCRS base(Definition definition) {
    return definition.crs() instanceof ProjectedCRS projected
        ? projected.getBaseCRS()
        : definition.crs();
  }
}
