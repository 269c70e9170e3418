package org.geocache.etl.stage;

import java.util.ArrayList;
import java.util.List;
import org.geocache.etl.extract.Warnings;
import org.geocache.etl.job.SourceFaults;
import org.geocache.xml.Tag;

/** Compares what the replies of a feature service hold with what their roots say of the whole. */
final class Pages {
  /** The attributes that describe one reply, and are wrong of anything else. */
  static final List<String> ATTRIBUTES =
      List.of("numberMatched", "numberReturned", "numberOfFeatures", "next", "previous");

  /** Counts are -1 where the root does not give them. */
  private record Page(String place, long features, long matched, long promised) {}

  private final List<Page> pages = new ArrayList<>();

  void add(String place, Tag root, long features) {
    long matched = number(root, "numberMatched");
    long returned = number(root, "numberReturned");
    long promised = returned < 0 ? number(root, "numberOfFeatures") : returned;
    if (features == 0 && Math.max(matched, promised) > 0) {
      throw SourceFaults.bad(
          "the reply counts %s features and holds none, as one to resultType=hits does"
              .formatted(Math.max(matched, promised)));
    }
    boolean linked = root.attribute("", "next") != null || root.attribute("", "previous") != null;
    if (matched > features || promised > features || (linked && matched < 0)) {
      pages.add(new Page(place, features, matched, promised));
    }
  }

  void warn(Warnings warnings) {
    for (Page page : pages) {
      long loaded =
          pages.stream().filter(p -> p.matched == page.matched).mapToLong(Page::features).sum();
      String message = null;
      if (page.promised > page.features) {
        message =
            "the reply says that it holds %s features, but holds %s"
                .formatted(page.promised, page.features);
      } else if (page.matched > loaded) {
        message =
            "this is one page of many: it has %s of the service's %s features"
                .formatted(page.features, page.matched);
      } else if (page.matched < 0) {
        message = "this is one page of many: the service has more features";
      }
      if (message != null) {
        warnings.add("pages of many", page.place + message);
      }
    }
  }

  private static long number(Tag root, String attribute) {
    String value = root.attribute("", attribute);
    return value != null && value.strip().matches("\\d{1,18}") ? Long.parseLong(value.strip()) : -1;
  }
}
