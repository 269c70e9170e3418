package org.geocache.etl.document;

import org.geocache.GeoCacheException;
import org.geocache.gml.AxisOrder;
import org.geocache.gml.Gml;
import org.geocache.gml.GmlReader;
import org.geocache.gml.TreeView;
import org.geocache.xml.Element;
import org.geocache.xml.Tag;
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
    if (Gml.isPrototype(view.name())) {
      return view.element();
    }
    if (!Gml.isGeometry(view)) {
      return view.withChildren(child -> copy(child, alwaysDimension));
    }
    Tag tag = view.element().tag().with(READER.inheritedAttributes(view));
    int dimension =
        alwaysDimension && tag.attribute("", "srsDimension") == null ? dimension(view) : 0;
    return new Element(
        dimension == 0 ? tag : tag.with("srsDimension", Integer.toString(dimension)),
        view.element().content());
  }

  private static int dimension(TreeView geometry) {
    try {
      Coordinate first = READER.readFaces(geometry).geometry().getCoordinate();
      return first == null ? 0 : Double.isNaN(first.getZ()) ? 2 : 3;
    } catch (GeoCacheException unreadable) {
      return 0;
    }
  }
}
