package org.geocache.gml;

import org.locationtech.jts.geom.Geometry;

/**
 * Moves geometries between CRSs for a {@link GmlReader}, whose module has no mathematics for it.
 */
@FunctionalInterface
public interface Reprojection {
  /**
   * A copy in another CRS, x before y and with the same heights.
   *
   * @throws org.geocache.GeoCacheException if there is no way there
   */
  Geometry apply(Geometry geometry, String from, String to);
}
