package org.geocache.crs;

import org.apache.sis.referencing.IdentifiedObjects;
import org.apache.sis.referencing.factory.IdentifiedObjectFinder;
import org.opengis.metadata.Identifier;
import org.opengis.referencing.IdentifiedObject;
import org.opengis.util.FactoryException;

/** Searches the EPSG database for the CRS that a WKT definition describes. */
final class Identification {
  private Identification() {}

  /** The EPSG code, or 0. */
  static int of(String wkt) {
    try {
      IdentifiedObjectFinder finder = IdentifiedObjects.newFinder("EPSG");
      finder.setIgnoringAxes(true);
      for (IdentifiedObject found : finder.find(Definition.parse(wkt).crs())) {
        for (Identifier id : found.getIdentifiers()) {
          return Integer.parseInt(id.getCode());
        }
      }
      return 0;
    } catch (FactoryException e) {
      return 0;
    }
  }
}
