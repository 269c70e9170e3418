package org.geocache.etl.document;

import org.geocache.GeoCacheException;
import org.geocache.gml.AxisOrder;
import org.geocache.gml.Gml;
import org.geocache.gml.GmlReader;
import org.geocache.gml.SrsName;
import org.geocache.gml.TreeView;
import org.geocache.xml.Element;
import org.locationtech.jts.geom.Coordinate;

/** Gives geometries what they inherit, so that they mean the same outside their document. */
public final class SelfContained {
  private static final GmlReader READER = new GmlReader(AxisOrder.EPSG);

  private SelfContained() {}

  /**
   * A copy whose geometries name their CRS, and their dimension where it would be mistaken.
   *
   * @param alwaysDimension whether the place that it goes to implies a dimension of its own
   */
  public static Element copy(TreeView view, boolean alwaysDimension) {
    if (!Gml.isGeometry(view.name())) {
      return ElementCopies.mapChildren(view, child -> copy(child, alwaysDimension));
    }
    Element geometry = view.element();
    SrsName srs = view.attribute("", "srsName") == null ? READER.srsName(view) : null;
    if (srs != null) {
      String name = srs.authorityOrder() ? "urn:ogc:def:crs:EPSG::" + srs.code() : srs.crs();
      geometry = ElementCopies.with(geometry, "srsName", name);
    }
    int dimension = view.attribute("", "srsDimension") == null ? dimension(view) : 0;
    return dimension != 0 && (alwaysDimension || dimension != dimension(TreeView.of(geometry)))
        ? ElementCopies.with(geometry, "srsDimension", Integer.toString(dimension))
        : geometry;
  }

  private static int dimension(TreeView geometry) {
    try {
      Coordinate first = READER.readWithHeights(geometry).geometry().getCoordinate();
      return first == null ? 0 : Double.isNaN(first.getZ()) ? 2 : 3;
    } catch (GeoCacheException unreadable) {
      return 0;
    }
  }
}
