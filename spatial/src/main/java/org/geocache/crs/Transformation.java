package org.geocache.crs;

import org.apache.sis.referencing.CRS;
import org.geocache.GeoCacheException;
import org.geocache.gml.Decimals;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.CoordinateSequenceFilter;
import org.locationtech.jts.geom.Geometry;
import org.opengis.referencing.crs.GeographicCRS;
import org.opengis.referencing.operation.MathTransform;
import org.opengis.referencing.operation.TransformException;
import org.opengis.util.FactoryException;

/** Converts x and y from one CRS to another, and leaves z as it is. Threads may share it. */
public final class Transformation {
  private final String description;
  private final Definition source;
  private final Definition target;
  private final MathTransform transform;

  Transformation(String from, String to) {
    description = "from " + (Definition.isWkt(from) ? "the source's CRS" : from) + " to " + to;
    try {
      source = Definition.of(from);
      target = Definition.of(to);
      transform = CRS.findOperation(source.crs(), target.crs(), null).getMathTransform();
    } catch (FactoryException | IllegalArgumentException e) {
      throw new GeoCacheException(
          GeoCacheException.Kind.INPUT,
          "cannot transform " + description + ": " + e.getMessage(),
          e);
    }
  }

  /** A transformed copy. */
  public Geometry apply(Geometry geometry) {
    Geometry copy = geometry.copy();
    copy.apply(
        new CoordinateSequenceFilter() {
          private final double[] point = new double[2];

          @Override
          public void filter(CoordinateSequence vertices, int i) {
            move(vertices.getX(i), vertices.getY(i), point);
            vertices.setOrdinate(i, CoordinateSequence.X, point[target.northFirst() ? 1 : 0]);
            vertices.setOrdinate(i, CoordinateSequence.Y, point[target.northFirst() ? 0 : 1]);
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

  private void move(double x, double y, double[] point) {
    point[source.northFirst() ? 1 : 0] = x;
    point[source.northFirst() ? 0 : 1] = y;
    TransformException cause = null;
    boolean possible =
        !(source.crs() instanceof GeographicCRS) || (Math.abs(y) <= 100 && Math.abs(x) <= 400);
    try {
      transform.transform(point, 0, point, 0, 1);
    } catch (TransformException e) {
      cause = e;
    }
    if (!possible || cause != null || !Double.isFinite(point[0]) || !Double.isFinite(point[1])) {
      throw new GeoCacheException(
          GeoCacheException.Kind.INPUT,
          "cannot transform the position %s %s %s: it is outside the area of the CRS"
              .formatted(Decimals.format(x), Decimals.format(y), description),
          cause);
    }
  }
}
