package org.geocache.crs;

import java.util.function.Consumer;
import org.geocache.GeoCacheException;
import org.geocache.crs.datum.DatumChange;
import org.geocache.crs.datum.Grids;
import org.geocache.crs.datum.Remark;
import org.geocache.crs.definition.Coordinates;
import org.geocache.crs.definition.Definition;
import org.geocache.geometry.Shape;
import org.geocache.gml.Decimals;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.CoordinateSequenceFilter;
import org.locationtech.jts.geom.Geometry;

/** Converts x and y from one CRS to another, and leaves z as it is. Threads may share it. */
public final class Transformation {
  private final String description;
  private final Coordinates source;
  private final Coordinates target;
  private final DatumChange datumChange;
  private final boolean sameCoordinates;

  Transformation(Definition from, Definition to, Grids grids, String description) {
    this.description = description;
    source = new Coordinates(from);
    target = new Coordinates(to);
    datumChange = new DatumChange(from.datum(), to.datum(), grids);
    sameCoordinates = from.hasCoordinatesOf(to);
  }

  /** A transformed copy, which names its CRS so. */
  Shape apply(Shape shape, String name, Consumer<Remark> remarks) {
    return shape.mapVertices(new Mover(remarks), name);
  }

  /** A transformed copy, for a use to which a few metres do not matter. */
  public Geometry apply(Geometry geometry) {
    return apply(geometry, remark -> {});
  }

  /**
   * A transformed copy.
   *
   * @param remarks is told what each change of datum did, perhaps more than once
   * @throws GeoCacheException if a position has no image
   */
  public Geometry apply(Geometry geometry, Consumer<Remark> remarks) {
    Geometry copy = geometry.copy();
    copy.apply(new Mover(remarks));
    return copy;
  }

  /** Moves the vertices of one geometry. */
  private final class Mover implements Consumer<double[]>, CoordinateSequenceFilter {
    private final Consumer<Remark> remarks;
    private final double[] vertex = new double[2];
    private DatumChange.@Nullable Way last;

    Mover(Consumer<Remark> remarks) {
      this.remarks = remarks;
    }

    @Override
    public void accept(double[] position) {
      double x = position[0];
      double y = position[1];
      if (!source.toDegrees(position)) {
        throw outside(x, y);
      }
      double longitude = position[0];
      double latitude = position[1];
      DatumChange.Way way = datumChange.apply(position);
      Remark remark = way.equals(last) ? null : way.remark(longitude, latitude);
      last = way;
      if (remark != null) {
        remarks.accept(remark);
      }
      if (sameCoordinates && !way.moves()) {
        position[0] = x;
        position[1] = y;
      } else if (!target.fromDegrees(position)) {
        throw outside(x, y);
      }
    }

    @Override
    public void filter(CoordinateSequence vertices, int i) {
      vertex[0] = vertices.getX(i);
      vertex[1] = vertices.getY(i);
      accept(vertex);
      vertices.setOrdinate(i, CoordinateSequence.X, vertex[0]);
      vertices.setOrdinate(i, CoordinateSequence.Y, vertex[1]);
    }

    @Override
    public boolean isDone() {
      return false;
    }

    @Override
    public boolean isGeometryChanged() {
      return true;
    }
  }

  private GeoCacheException outside(double x, double y) {
    return new GeoCacheException(
        GeoCacheException.Kind.INPUT,
        "cannot transform the position %s %s %s: it is outside the area of the CRS"
            .formatted(Decimals.format(x), Decimals.format(y), description));
  }
}
