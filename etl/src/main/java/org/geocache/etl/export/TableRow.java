package org.geocache.etl.export;

import java.util.SortedMap;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBReader;

/** A row of a {@link Table}. */
final class TableRow {
  /** Its place, from 1. */
  final long number;

  /** By the position of their columns. A null has no entry. */
  final SortedMap<Integer, String> values;

  private final byte[] wkb;

  TableRow(long number, SortedMap<Integer, String> values, byte[] wkb) {
    this.number = number;
    this.values = values;
    this.wkb = wkb;
  }

  /** Decodes the geometry anew, so the caller may change it. */
  @Nullable Geometry geometry() {
    try {
      return wkb.length == 0 ? null : new WKBReader().read(wkb);
    } catch (ParseException e) {
      throw new IllegalStateException("the spool is damaged", e);
    }
  }
}
