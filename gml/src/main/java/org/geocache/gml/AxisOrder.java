package org.geocache.gml;

/** Says which systems put north before east when a URN or http {@code srsName} names them. */
@FunctionalInterface
public interface AxisOrder {
  /** The order of the EPSG dataset. It needs no database, so clients use it too. */
  AxisOrder EPSG = Epsg::isNorthFirst;

  boolean isNorthFirst(int epsgCode);
}
