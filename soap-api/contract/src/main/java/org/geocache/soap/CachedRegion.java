package org.geocache.soap;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A region of the semantic cache.
 *
 * @param area the window or disc that bounds it, as WKT; null if it spans its layers
 * @param extent the box of that area
 */
public record CachedRegion(
    long id,
    List<String> layers,
    String predicate,
    int tuples,
    long bytes,
    long hits,
    @Nullable String area,
    @Nullable String crs,
    @Nullable Extent extent) {
  static CachedRegion from(Message region) {
    return new CachedRegion(
        region.longValue("id"),
        region.texts("layer"),
        region.text("predicate"),
        region.intValue("tuples"),
        region.longValue("bytes"),
        region.longValue("hits"),
        region.optionalText("area"),
        region.optionalText("crs"),
        Extent.from(region.find("extent")));
  }

  public Message toMessage() {
    Message region = Message.of("region").add("id", id).addAll("layer", layers);
    region.add("predicate", predicate).add("tuples", tuples).add("bytes", bytes).add("hits", hits);
    Extent.addTo(region.add("area", area).add("crs", crs), "extent", extent);
    return region;
  }
}
