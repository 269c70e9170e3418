package org.geocache.mobile.model;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.geocache.GeoCacheException;

/**
 * A comparison of one attribute with a constant. A feature that lacks the attribute fails it, and
 * so does text that is compared with a number.
 *
 * @param number the constant, or NaN if it is text
 */
public record AttributeFilter(String field, String operator, String text, double number) {
  private static final Pattern COMPARISON =
      Pattern.compile("([^=!<>]++)(!=|<=|>=|=|<|>)(?![=<>])(.*+)", Pattern.DOTALL);
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?+(\\d++\\.?+\\d*+|\\.\\d++)([eE][-+]?+\\d++)?+");

  public static AttributeFilter parse(String comparison) {
    Matcher parts = COMPARISON.matcher(comparison);
    if (!parts.matches() || parts.group(1).isBlank() || parts.group(3).isBlank()) {
      throw new GeoCacheException(
          GeoCacheException.Kind.INPUT,
          "the filter \""
              + comparison
              + "\" is not FIELD OPERATOR VALUE, with one of the operators = != < <= > >=");
    }
    String field = parts.group(1).strip();
    String value = parts.group(3).strip();
    char quote = value.charAt(0);
    if (value.length() > 1 && (quote == '\'' || quote == '"') && value.endsWith("" + quote)) {
      return new AttributeFilter(
          field, parts.group(2), value.substring(1, value.length() - 1), Double.NaN);
    }
    return new AttributeFilter(field, parts.group(2), value, numberIn(value));
  }

  /** The decimal number that a text is, or NaN. */
  public static double numberIn(String text) {
    // Adding zero turns -0 into 0, which Double.compare would tell apart.
    return NUMBER.matcher(text).matches() ? Double.parseDouble(text) + 0.0 : Double.NaN;
  }

  public boolean accepts(LayerFeature feature) {
    String value = feature.attributes().get(field);
    if (value == null) {
      return false;
    }
    if (Double.isNaN(number)) {
      return holds(value.compareTo(text));
    }
    double parsed = numberIn(value.strip());
    return !Double.isNaN(parsed) && holds(Double.compare(parsed, number));
  }

  private boolean holds(int order) {
    return switch (operator) {
      case "=" -> order == 0;
      case "!=" -> order != 0;
      case "<" -> order < 0;
      case "<=" -> order <= 0;
      case ">" -> order > 0;
      default -> order >= 0;
    };
  }

  /** The form that {@link #parse} reads. */
  @Override
  public String toString() {
    return field + " " + operator + " " + (Double.isNaN(number) ? "'" + text + "'" : text);
  }
}
