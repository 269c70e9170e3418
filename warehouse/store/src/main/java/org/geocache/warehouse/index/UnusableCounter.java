package org.geocache.warehouse.index;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import org.geocache.gml.Gml;
import org.geocache.gml.GmlException;
import org.geocache.warehouse.Unusable;
import org.geocache.warehouse.file.ByteSink;
import org.geocache.warehouse.file.ByteSource;
import org.jspecify.annotations.Nullable;

/**
 * Counts what is {@link Unusable}. A link that leads nowhere was meant as a geometry if the same
 * property holds one in some other feature, and that is known only at the end.
 */
final class UnusableCounter {
  private static final int MAX_ID_CHARS = 100;

  private record DeadLinks(BitSet features, String firstHref) {}

  private final MappedDocument document;
  private final BitSet features = new BitSet();
  private final Map<PathStatistics, DeadLinks> deadLinks = new LinkedHashMap<>();
  private String firstCause = "";

  UnusableCounter(MappedDocument document) {
    this.document = document;
  }

  void add(TokenView feature, GmlException cause) {
    if (features.isEmpty() || feature.ordinal() < features.nextSetBit(0)) {
      firstCause = nameOf(feature) + ": " + cause.getMessage();
    }
    features.set(feature.ordinal());
  }

  /** Notes an element that has a link and no child, and is no geometry. */
  void addLink(int ordinal, PathStatistics path, String href) {
    String id = Gml.linkedId(href);
    if (!href.isBlank() && (id == null || !document.hasId(id))) {
      deadLinks
          .computeIfAbsent(path, first -> new DeadLinks(new BitSet(), href))
          .features
          .set(ordinal);
    }
  }

  void write(ByteSink out) {
    deadLinks.forEach(
        (path, links) -> {
          if (path.holdsGeometries()) {
            add(
                document.feature(links.features.nextSetBit(0)),
                GmlException.deadLink(links.firstHref));
            features.or(links.features);
          }
        });
    out.putInt(features.cardinality());
    out.putString(firstCause);
  }

  static @Nullable Unusable read(ByteSource in) {
    Unusable unusable = new Unusable(in.getInt(), in.getString());
    return unusable.features() == 0 ? null : unusable;
  }

  private static String nameOf(TokenView feature) {
    String id = Gml.id(feature);
    id = id == null ? feature.attribute("", "fid") : id;
    String number = "feature " + (feature.ordinal() + 1);
    return id == null || id.length() > MAX_ID_CHARS ? number : number + " (" + id + ")";
  }
}
