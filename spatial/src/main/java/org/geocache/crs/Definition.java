package org.geocache.crs;

import java.text.ParseException;
import org.apache.sis.io.wkt.Convention;
import org.apache.sis.io.wkt.WKTFormat;
import org.apache.sis.referencing.CRS;
import org.geocache.gml.Epsg;
import org.geocache.gml.SrsName;
import org.opengis.referencing.crs.CoordinateReferenceSystem;
import org.opengis.referencing.crs.SingleCRS;
import org.opengis.referencing.cs.AxisDirection;
import org.opengis.util.FactoryException;

/** The horizontal part of a CRS as SIS has it, and whether its axes are y before x. */
record Definition(SingleCRS crs, boolean northFirst) {
  static boolean isWkt(String text) {
    return text.indexOf('[') >= 0;
  }

  static Definition of(String nameOrWkt) throws FactoryException {
    return isWkt(nameOrWkt) ? parse(nameOrWkt) : of(SrsName.codeOf(Crs.require(nameOrWkt)));
  }

  static Definition of(int code) throws FactoryException {
    return new Definition(horizontal(CRS.forCode("EPSG:" + code)), Epsg.isNorthFirst(code));
  }

  static Definition parse(String wkt) throws FactoryException {
    WKTFormat format = new WKTFormat();
    // ESRI and GDAL write a prime meridian and parameters in degrees whatever the CRS's unit.
    format.setConvention(Convention.WKT1_COMMON_UNITS);
    try {
      SingleCRS crs = horizontal(format.parseObject(wkt.strip()));
      return new Definition(
          crs,
          AxisDirection.NORTH.equals(crs.getCoordinateSystem().getAxis(0).getDirection())
              && AxisDirection.EAST.equals(crs.getCoordinateSystem().getAxis(1).getDirection()));
    } catch (ParseException e) {
      throw new FactoryException(e.getMessage(), e);
    }
  }

  private static SingleCRS horizontal(Object parsed) throws FactoryException {
    SingleCRS horizontal =
        parsed instanceof CoordinateReferenceSystem crs ? CRS.getHorizontalComponent(crs) : null;
    if (horizontal == null) {
      throw new FactoryException("it is neither geographic nor projected");
    }
    return horizontal;
  }
}
