package org.geocache.crs;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.sis.measure.Units;
import org.apache.sis.metadata.iso.citation.Citations;
import org.apache.sis.metadata.iso.extent.Extents;
import org.apache.sis.referencing.CRS;
import org.apache.sis.referencing.CommonCRS;
import org.apache.sis.referencing.IdentifiedObjects;
import org.geocache.gml.SrsName;
import org.jspecify.annotations.Nullable;
import org.opengis.metadata.Identifier;
import org.opengis.metadata.extent.GeographicBoundingBox;
import org.opengis.referencing.crs.GeodeticCRS;
import org.opengis.referencing.crs.SingleCRS;
import org.opengis.referencing.cs.AxisDirection;
import org.opengis.referencing.cs.CoordinateSystemAxis;
import org.opengis.referencing.operation.CoordinateOperation;
import org.opengis.referencing.operation.CoordinateOperationAuthorityFactory;
import org.opengis.referencing.operation.MathTransform;
import org.opengis.referencing.operation.TransformException;
import org.opengis.util.FactoryException;

/**
 * The change between two geographic systems. EPSG may give one for each region, so each position
 * takes the most accurate that covers it. Shared vertices therefore stay shared.
 */
final class DatumShift {
  private static final double MILLIMETRE_IN_DEGREES = 1e-8;
  private static final int WGS84 = 4326;

  /** The operations between two systems that are formulas: no grid is installed. */
  private static final String OPERATIONS =
      """
      select coord_op_code, source_crs_code from epsg."Coordinate_Operation"
      where (source_crs_code = ? and target_crs_code = ? or target_crs_code = ? and source_crs_code = ?)
        and coord_op_method_code in (9601, 9603, 9604, 9605, 9606, 9607, 9619, 9636) and not deprecated
      order by coord_op_accuracy nulls last, coord_op_code desc""";

  /** An operation. Without a transform it changes nothing; without an area it holds everywhere. */
  private record Regional(
      @Nullable MathTransform transform, @Nullable GeographicBoundingBox area, double accuracy) {
    double size() {
      return area == null ? Double.POSITIVE_INFINITY : Extents.area(area);
    }

    boolean covers(double longitude, double latitude) {
      if (area == null) {
        return true;
      }
      boolean fromWest = longitude >= area.getWestBoundLongitude();
      boolean toEast = longitude <= area.getEastBoundLongitude();
      boolean wraps = area.getWestBoundLongitude() > area.getEastBoundLongitude();
      return (wraps ? fromWest || toEast : fromWest && toEast)
          && latitude >= area.getSouthBoundLatitude()
          && latitude <= area.getNorthBoundLatitude();
    }
  }

  private final List<Regional> byAccuracy;
  private final Regional widest;
  private final int latitudeAt;
  private final double degreesPerUnit;
  private final double meridian;

  private DatumShift(SingleCRS source, List<Regional> byAccuracy) {
    this.byAccuracy = byAccuracy;
    widest = Collections.max(byAccuracy, Comparator.comparingDouble(Regional::size));
    CoordinateSystemAxis first = source.getCoordinateSystem().getAxis(0);
    latitudeAt = AxisDirection.NORTH.equals(first.getDirection()) ? 0 : 1;
    degreesPerUnit = Units.ensureAngular(first.getUnit()).getConverterTo(Units.DEGREE).convert(1);
    meridian = source instanceof GeodeticCRS geodetic ? CRS.getGreenwichLongitude(geodetic) : 0;
  }

  /** The steps: EPSG's own operations, else those by way of WGS 84, else what SIS can compose. */
  static List<DatumShift> between(SingleCRS source, SingleCRS target)
      throws FactoryException, TransformException {
    int from = code(source);
    int to = code(target);
    try (EpsgDatabase database = new EpsgDatabase()) {
      List<Regional> direct = operations(database, from, to);
      if (!direct.isEmpty()) {
        return List.of(new DatumShift(source, direct));
      }
      List<Regional> there = from == to ? List.of() : operations(database, from, WGS84);
      List<Regional> onward = there.isEmpty() ? List.of() : operations(database, WGS84, to);
      if (!onward.isEmpty()) {
        return List.of(
            new DatumShift(source, there), new DatumShift(CommonCRS.WGS84.geographic(), onward));
      }
    }
    CoordinateOperation composed = CRS.findOperation(source, target, null);
    return List.of(
        new DatumShift(source, List.of(regional(composed, composed.getMathTransform()))));
  }

  private static List<Regional> operations(EpsgDatabase database, int from, int to)
      throws FactoryException, TransformException {
    List<Regional> operations = new ArrayList<>();
    for (List<Object> row : database.rows(OPERATIONS, from, to, from, to)) {
      CoordinateOperation operation =
          ((CoordinateOperationAuthorityFactory) CRS.getAuthorityFactory("EPSG"))
              .createCoordinateOperation(row.get(0).toString());
      MathTransform forward = operation.getMathTransform();
      operations.add(regional(operation, row.get(1).equals(from) ? forward : forward.inverse()));
    }
    return operations;
  }

  private static Regional regional(CoordinateOperation operation, MathTransform transform) {
    return new Regional(
        moves(transform) ? transform : null,
        CRS.getGeographicBoundingBox(operation),
        CRS.getLinearAccuracy(operation));
  }

  /** The EPSG code of a CRS that came from that database, or 0. */
  private static int code(SingleCRS crs) {
    Identifier id = IdentifiedObjects.getIdentifier(crs, Citations.EPSG);
    int code = id == null ? 0 : SrsName.codeOf(id.getCode());
    boolean northFirst =
        AxisDirection.NORTH.equals(crs.getCoordinateSystem().getAxis(0).getDirection());
    return northFirst && crs.getCoordinateSystem().getDimension() == 2 ? code : 0;
  }

  /** Moves a position, and returns how far off it may be in metres: NaN if that is unknown. */
  double apply(double[] position) throws TransformException {
    double longitude = position[1 - latitudeAt] * degreesPerUnit + meridian;
    double latitude = position[latitudeAt] * degreesPerUnit;
    Regional chosen = null;
    for (int i = 0; chosen == null && i < byAccuracy.size(); i++) {
      Regional next = byAccuracy.get(i);
      chosen = next.covers(longitude, latitude) ? next : null;
    }
    MathTransform transform = chosen == null ? widest.transform : chosen.transform;
    if (transform == null) {
      return 0;
    }
    transform.transform(position, 0, position, 0, 1);
    return chosen == null ? Double.NaN : chosen.accuracy;
  }

  /**
   * EPSG takes WGS 84 and ETRS89 as equal, and so does PROJ, but SIS would move a point by the 0.1
   * mm between their ellipsoids.
   */
  private static boolean moves(MathTransform transform) {
    double[] probes = {45, 10, -30, 80, 40, -70, 5, -60};
    double[] moved = new double[probes.length];
    try {
      transform.transform(probes, 0, moved, 0, probes.length / 2);
    } catch (TransformException outsideItsGrid) {
      return true;
    }
    return !IntStream.range(0, probes.length)
        .allMatch(i -> Math.abs(moved[i] - probes[i]) < MILLIMETRE_IN_DEGREES);
  }
}
