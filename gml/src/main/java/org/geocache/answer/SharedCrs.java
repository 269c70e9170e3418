package org.geocache.answer;

import org.geocache.GeoCacheException;
import org.jspecify.annotations.Nullable;

/** The one CRS of an output whose format cannot give each geometry its own. */
final class SharedCrs {
  private final String format;
  private @Nullable String name;

  SharedCrs(String format) {
    this.format = format;
  }

  void add(Item item) {
    for (Item.Located located : item.geometries()) {
      String crs = located.shape().crs();
      if (name == null) {
        name = crs;
      } else if (crs != null && !crs.equals(name)) {
        throw new GeoCacheException(
            GeoCacheException.Kind.QUERY,
            "%s has one CRS, but the geometries are in %s and %s; use geo:transform"
                .formatted(format, name, crs));
      }
    }
  }

  @Nullable String name() {
    return name;
  }
}
