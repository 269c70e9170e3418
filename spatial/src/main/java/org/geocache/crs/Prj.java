package org.geocache.crs;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.geocache.gml.Decimals;
import org.jspecify.annotations.Nullable;

/** What identifies a CRS in the WKT 1 of a {@code .prj}. Names are in lower case. */
final class Prj {
  private static final Pattern OWN_CODE =
      Pattern.compile("(?:authority|id)\\[\"epsg\",\"?(\\d{1,5})\"?]]$");
  private static final Pattern NODE =
      Pattern.compile("([a-z_]{4,12})\\[\"([^\"]*)\"(?:,([-+.\\de]+))?(?:,([-+.\\de]+))?");

  private final Map<String, String> names = new HashMap<>();
  private final Map<String, Double> numbers = new HashMap<>();
  final Map<String, Double> parameters = new HashMap<>();

  /** The EPSG code that it gives for itself, or 0. */
  final int statedCode;

  Prj(String wkt) {
    String text = wkt.replaceAll("\\s", "").toLowerCase(Locale.ROOT);
    Matcher own = OWN_CODE.matcher(text);
    statedCode = own.find() ? Integer.parseInt(own.group(1)) : 0;
    for (Matcher node = NODE.matcher(text); node.find() && !node.group(1).startsWith("vert"); ) {
      String keyword = node.group(1);
      if (keyword.equals("parameter")) {
        parameters.put(node.group(2), parse(node.group(3)));
      } else {
        // The unit of the geographic CRS comes first, and that of a projected one last.
        if (keyword.equals("unit")) {
          numbers.putIfAbsent("angle", parse(node.group(3)));
        } else if (keyword.equals("spheroid")) {
          numbers.put("flattening", parse(node.group(4)));
        }
        names.put(keyword, node.group(2));
        numbers.put(keyword, parse(node.group(3)));
      }
    }
  }

  boolean isProjected() {
    return names.containsKey("projcs");
  }

  /** The name in a node such as {@code datum}, or the empty string. */
  String name(String keyword) {
    return names.getOrDefault(keyword, "");
  }

  /** The first number in a node, the inverse {@code flattening}, or the {@code angle} unit. */
  double number(String keyword) {
    return numbers.getOrDefault(keyword, Double.NaN);
  }

  double parameter(String name) {
    return parameters.getOrDefault(name, Double.NaN);
  }

  private static double parse(@Nullable String text) {
    return text == null ? Double.NaN : Decimals.parse(text, 0, text.length(), '.');
  }
}
