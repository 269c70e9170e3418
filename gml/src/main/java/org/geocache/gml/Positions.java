package org.geocache.gml;

import static org.geocache.gml.GmlException.malformed;

import org.geocache.xml.ElementView;
import org.jspecify.annotations.Nullable;

/** Reads the numbers of the elements that hold positions, in the order written. */
final class Positions {
  private Positions() {}

  static void read(ElementView element, Scope scope, Vertices out) {
    switch (element.name().local()) {
      case "coordinates" -> coordinates(element, scope, out);
      case "coord" -> coord(element, out);
      case "posList" -> posList(element, scope, out);
      default -> pos(element, scope, out);
    }
  }

  private static void pos(ElementView element, Scope scope, Vertices out) {
    Numbers numbers = Numbers.of(element.text(), true);
    int count = numbers.count();
    if (count == 1 || count > Math.max(3, scope.dimension())) {
      throw malformed("gml:" + element.name().local() + " needs 2 or 3 numbers but has " + count);
    }
    tuples(numbers, count, out);
  }

  private static void posList(ElementView element, Scope scope, Vertices out) {
    Numbers numbers = Numbers.of(element.text(), false);
    if (numbers.count() == 0) {
      return;
    }
    int dimension = listDimension(element, scope, numbers);
    if (numbers.count() % dimension != 0) {
      throw malformed(
          "gml:%s has %s numbers, which is no multiple of its srsDimension, %s%s"
              .formatted(
                  element.name().local(),
                  numbers.count(),
                  dimension,
                  numbers.count() % 3 == 0
                      ? "; if it has heights, load it with --dimension 3"
                      : ""));
    }
    Vertices.requireWithinLimit(numbers.count() / dimension);
    tuples(numbers, dimension, out);
  }

  /** How many of a list's numbers make one position. */
  static int listDimension(ElementView element, Scope scope, Numbers numbers) {
    int dimension = statedDimension(element, scope, numbers);
    if (dimension == 0) {
      dimension = numbers.count() == 3 && isOfPoint(element) ? 3 : scope.likelyDimension();
      dimension = numbers.count() % dimension == 0 ? dimension : 2;
    }
    return dimension;
  }

  /** What separators, an {@code srsDimension} or a {@code count} say of that, or else 0. */
  static int statedDimension(ElementView element, Scope scope, Numbers numbers) {
    int dimension = numbers.grouped() == 0 ? scope.dimension() : numbers.grouped();
    String count = dimension == 0 ? element.attribute("", "count") : null;
    if (count != null) {
      double perPosition = numbers.count() / number(count);
      return perPosition == 2 || perPosition == 3 ? (int) perPosition : 0;
    }
    return dimension;
  }

  private static boolean isOfPoint(ElementView list) {
    ElementView parent = list.parent();
    return parent != null && parent.name().local().endsWith("Point");
  }

  private static void tuples(Numbers numbers, int dimension, Vertices out) {
    String text = numbers.text();
    double[] tuple = {0, 0, Double.NaN, 0};
    int at = 0;
    for (int i = 0, axis = 0; i < numbers.count(); i++) {
      int start = skipSpace(text, at);
      at = start;
      while (at < text.length() && text.charAt(at) > ' ') {
        at++;
      }
      tuple[axis] = axis >= 2 && isNaN(text, start, at) ? Double.NaN : number(text, start, at, '.');
      if (++axis == dimension) {
        out.add(tuple[0], tuple[1], tuple[2]);
        axis = 0;
      }
    }
  }

  /** Servers that are built on JTS write a missing height so. */
  private static boolean isNaN(String text, int from, int to) {
    return to - from == 3 && text.regionMatches(true, from, "NaN", 0, 3);
  }

  /** Whether {@code coordinates} has a space in its first position, where a comma should be. */
  static boolean isSpaced(ElementView coordinates, String text) {
    int end = skipSpace(text, 0);
    while (end < text.length() && isInNumber(text.charAt(end), ',', ' ')) {
      end++;
    }
    int next = skipSpace(text, end);
    if (next == text.length() || text.charAt(next) == ',' || !hasStandardSeparators(coordinates)) {
      return false;
    }
    return text.indexOf(',') < 0 || Numbers.of(text).grouped() != 0;
  }

  private static boolean hasStandardSeparators(ElementView coordinates) {
    return separator(coordinates, "decimal", '.') == '.'
        && separator(coordinates, "cs", ',') == ','
        && separator(coordinates, "ts", ' ') == ' ';
  }

  /** White space next to a separator means nothing: {@code 1, 2 3,\n4} is two positions. */
  private static void coordinates(ElementView element, Scope scope, Vertices out) {
    String text = element.text();
    if (isSpaced(element, text)) {
      posList(element, scope, out);
      return;
    }
    char decimal = separator(element, "decimal", '.');
    char cs = separator(element, "cs", ',');
    char ts = separator(element, "ts", ' ');
    if (decimal == cs || decimal == ts || cs == ts) {
      throw malformed("the decimal, cs and ts of gml:coordinates must differ");
    }
    double[] tuple = new double[3];
    int axis = 0;
    for (int at = skipSpace(text, 0); at < text.length(); ) {
      int start = at;
      while (at < text.length() && isInNumber(text.charAt(at), cs, ts)) {
        at++;
      }
      if (axis == tuple.length) {
        throw malformed(
            "gml:coordinates has more than 3 numbers in the position " + near(text, at));
      }
      tuple[axis] =
          axis == 2 && isNaN(text, start, at) ? Double.NaN : number(text, start, at, decimal);
      axis++;
      int end = at;
      at = skipSpace(text, at);
      boolean last;
      if (at == text.length()) {
        last = true;
      } else if (text.charAt(at) == cs || text.charAt(at) == ts) {
        last = text.charAt(at) == ts;
        at = skipSpace(text, at + 1);
      } else {
        last = cs > ' ' || (ts <= ' ' && text.substring(end, at).indexOf(ts) >= 0);
      }
      if (last) {
        if (axis < 2) {
          throw malformed("gml:coordinates has only one number in the position " + near(text, end));
        }
        out.add(tuple[0], tuple[1], axis == 3 ? tuple[2] : Double.NaN);
        axis = 0;
      }
    }
    if (axis > 0) {
      throw malformed("gml:coordinates ends in the middle of a position");
    }
  }

  private static void coord(ElementView element, Vertices out) {
    double[] tuple = {Double.NaN, Double.NaN, Double.NaN};
    for (ElementView child : element.children()) {
      String axis = child.name().local();
      if (axis.length() == 1 && "XYZ".contains(axis)) {
        tuple[axis.charAt(0) - 'X'] = number(child.text());
      }
    }
    if (Double.isNaN(tuple[0]) || Double.isNaN(tuple[1])) {
      throw malformed("gml:coord needs an X and a Y");
    }
    out.add(tuple[0], tuple[1], tuple[2]);
  }

  static double number(String text) {
    String word = text.strip();
    return number(word, 0, word.length(), '.');
  }

  private static double number(String text, int from, int to, char decimal) {
    double value = Decimals.parse(text, from, to, decimal);
    if (Double.isNaN(value)) {
      String word = text.substring(from, Math.min(to, from + 40));
      throw malformed("the coordinate \"" + word + "\" is not a finite number");
    }
    return value;
  }

  private static char separator(ElementView element, String attribute, char standard) {
    @Nullable String value = element.attribute("", attribute);
    if (value == null || value.isEmpty()) {
      return standard;
    }
    return value.isBlank() ? value.charAt(0) : value.strip().charAt(0);
  }

  private static boolean isInNumber(char c, char cs, char ts) {
    return c > ' ' && c != cs && c != ts;
  }

  private static String near(String text, int end) {
    return "at \"" + text.substring(Math.max(0, end - 30), end).strip() + "\"";
  }

  private static int skipSpace(String text, int from) {
    int at = from;
    while (at < text.length() && text.charAt(at) <= ' ') {
      at++;
    }
    return at;
  }
}
