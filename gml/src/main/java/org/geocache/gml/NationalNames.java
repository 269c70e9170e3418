package org.geocache.gml;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The names that agencies and vendors give to systems that EPSG has a code for. */
final class NationalNames {
  /** Japan's JMP 2.0: datums, then axes, as in {@code JGD2011, TP / 9 (X, Y), H}. */
  private static final Pattern JAPANESE =
      Pattern.compile(
          "(jgd ?20(?:00|11|24)|td|wgs ?84) *(?:,[^/]*)?/ *(\\d{0,2}) *"
              + "\\( *(?:b *, *l|x *, *y) *(, *h *)?\\) *(, *h)?");

  private static final int JAPANESE_ZONES = 19;

  /** An AdV name may end in a state's own adjustment, as in {@code DE_DHDN_3GK2_NW177}. */
  private static final Pattern GERMAN_STATE = Pattern.compile("_[a-z]{2}\\d{3}$");

  /** By name in lower case, without what {@link #key} takes away. */
  private static final Map<String, SrsName> NAMES = names();

  private NationalNames() {}

  /** The CRS of a name in lower case, or null. */
  static @Nullable SrsName find(String name) {
    SrsName known = NAMES.get(key(name));
    if (known != null) {
      return known;
    }
    if (name.startsWith("sdo:") && name.matches("sdo:\\d{1,9}")) {
      return SrsName.of(Integer.parseInt(name.substring("sdo:".length())), false);
    }
    Matcher japanese = JAPANESE.matcher(name);
    if (japanese.matches()) {
      return japanese(japanese);
    }
    Matcher state = GERMAN_STATE.matcher(name);
    return state.find() ? NAMES.get(key(name.substring(0, state.start()))) : null;
  }

  /** The last word of a URN or URL, in letters and digits. A number keeps its authority. */
  private static String key(String name) {
    int start =
        Math.max(name.lastIndexOf(':'), name.contains("://") ? name.lastIndexOf('/') : -1) + 1;
    start = start < name.length() && Character.isDigit(name.charAt(start)) ? 0 : start;
    StringBuilder key = new StringBuilder();
    for (int i = start; i < name.length(); i++) {
      char c = name.charAt(i);
      if (Character.isLetterOrDigit(c) || c == '+') {
        key.append(c);
      }
    }
    return key.toString();
  }

  private static @Nullable SrsName japanese(Matcher name) {
    String datum = name.group(1).replace(" ", "");
    int zone = name.group(2).isEmpty() ? 0 : Integer.parseInt(name.group(2));
    boolean plane = name.group().contains("x");
    if (plane != (zone > 0) || zone > JAPANESE_ZONES || (plane && datum.equals("wgs84"))) {
      return null;
    }
    // JGD2024 changed the heights alone.
    int code =
        switch (datum) {
          case "td" -> plane ? 30160 + zone : 4301;
          case "jgd2000" -> plane ? 2442 + zone : 4612;
          case "wgs84" -> 4326;
          default -> 6668 + zone;
        };
    SrsName found = SrsName.of(code, true);
    return name.group(3) == null && name.group(4) == null ? found : found.withHeight();
  }

  private static Map<String, SrsName> names() {
    Map<String, SrsName> names = new HashMap<>();
    // The OGC's, Oracle's, and those of Web Mercator.
    eastFirst(names, "crs84=4326 crs84h=4326 crs83=4269 crs27=4267 wgs84=4326");
    eastFirst(names, "sdo8307=4326 sdo8265=4269 sdo81989=27700");
    eastFirst(names, "osgeo41001=3857 webmercator=3857 pseudomercator=3857 googlemercator=3857");
    // Ordnance Survey.
    eastFirst(names, "bng=27700");
    // Japan's fundamental geospatial data.
    northFirst(names, "jgd2000bl=4612 jgd2011bl=6668 jgd2024bl=6668");
    // Germany's AdV writes the easting first, even where EPSG does not.
    for (String country : List.of("", "de")) {
      northFirst(names, country + "etrs89latlon=4258 " + country + "etrs89latlonh=4937");
      zones(names, country + "etrs89utm", 31, 33, 25831);
    }
    northFirst(names, "wgs84latlon=4326 wgs84latlonh=4979 dedhdnlatlon=4314 de4283latlon=4178");
    northFirst(names, "depd83latlon=4746 derd83latlon=4745 ed50latlon=4230");
    zones(names, "wgs84utm", 31, 33, 32631);
    zones(names, "ed50utm", 31, 33, 23031);
    zones(names, "dedhdn3gk", 2, 5, 31466);
    zones(names, "depd833gk", 3, 4, 3396);
    zones(names, "derd833gk", 4, 5, 3398);
    zones(names, "de42833gk", 3, 5, 2397);
    eastFirst(names, "desoldnerberlin=3068");
    for (int zone = 31; zone <= 33; zone++) {
      names.put("etrs89utm" + zone + "h", SrsName.of(25800 + zone, false).withHeight());
    }
    // France's IGN.
    eastFirst(names, "lamb93=2154 rgf93lamb93=2154 rgf93g=4171 wgs84g=4326 etrs89g=4258");
    eastFirst(names, "lambe=27572 ntflamb2e=27572 wgs84wmsv=3857");
    zones(names, "rgf93cc", 42, 50, 3942);
    zones(names, "lamb", 1, 4, 27561);
    zones(names, "ntflamb", 1, 4, 27561);
    for (int zone = 1; zone <= 4; zone++) {
      eastFirst(names, "lamb" + zone + "c=" + (27570 + zone));
      eastFirst(names, "ntflamb" + zone + "c=" + (27570 + zone));
    }
    eastFirst(names, "rgr92utm40s=2975 rgfg95utm22=2972 rgm04utm38s=4471 rgaf09utm20=5490");
    eastFirst(names, "rgspm06u21=4467");
    return Map.copyOf(names);
  }

  private static void zones(Map<String, SrsName> names, String stem, int from, int to, int code) {
    for (int zone = from; zone <= to; zone++) {
      names.put(stem + zone, SrsName.of(code + zone - from, false));
    }
  }

  private static void eastFirst(Map<String, SrsName> names, String pairs) {
    add(names, pairs, false);
  }

  private static void northFirst(Map<String, SrsName> names, String pairs) {
    add(names, pairs, true);
  }

  private static void add(Map<String, SrsName> names, String pairs, boolean authorityOrder) {
    for (String pair : pairs.split(" ", -1)) {
      int sign = pair.indexOf('=');
      int code = Integer.parseInt(pair.substring(sign + 1));
      names.put(pair.substring(0, sign), SrsName.of(code, authorityOrder));
    }
  }
}
