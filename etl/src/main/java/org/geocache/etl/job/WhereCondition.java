package org.geocache.etl.job;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.geocache.gml.Decimals;
import org.jspecify.annotations.Nullable;

/**
 * A {@code --where} test. An unquoted number compares with numbers; anything else compares as text.
 * A missing value counts as the empty text.
 */
public record WhereCondition(
    String field, String operator, String text, @Nullable BigDecimal number) {
  private static final Pattern FORM =
      Pattern.compile(
          "(?U)\\s*(\"[^\"]+\"|[^=!<>\"]+?)\\s*(<=|>=|!=|<>|==?|<|>)\\s*('[^']*'|\"[^\"]*\"|[^=<>]*?)\\s*");
  private static final Pattern CONNECTIVE = Pattern.compile("(?i)\\s(and|or)\\s");

  static WhereCondition parse(String written) {
    Matcher form = FORM.matcher(composed(written));
    if (!form.matches() || (!isQuoted(form.group(3)) && CONNECTIVE.matcher(form.group(3)).find())) {
      throw SourceFaults.bad(
          "--where needs one comparison, such as \"POP > 500\" or \"NAME = 'Salt Lake'\", not "
              + SourceFaults.quote(written)
              + "; repeat --where for more");
    }
    String value = form.group(3);
    return new WhereCondition(
        unquoted(form.group(1)), form.group(2), unquoted(value), number(value));
  }

  public boolean holds(@Nullable String value) {
    int order;
    if (number == null) {
      order = composed(value == null ? "" : value).compareTo(text);
    } else {
      BigDecimal actual = value == null ? null : number(value.strip());
      if (actual == null) {
        return operator.equals("!=") || operator.equals("<>");
      }
      order = actual.compareTo(number);
    }
    return switch (operator) {
      case "<" -> order < 0;
      case "<=" -> order <= 0;
      case ">" -> order > 0;
      case ">=" -> order >= 0;
      case "!=", "<>" -> order != 0;
      default -> order == 0;
    };
  }

  private static @Nullable BigDecimal number(String text) {
    try {
      boolean numeric =
          text.length() < 400 && !Double.isNaN(Decimals.parse(text, 0, text.length(), '.'));
      return numeric ? new BigDecimal(text) : null;
    } catch (NumberFormatException hugeExponent) {
      return null;
    }
  }

  /** An accent may be typed as part of its letter or after it. */
  private static String composed(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFC);
  }

  private static boolean isQuoted(String word) {
    return word.length() > 1
        && "'\"".indexOf(word.charAt(0)) >= 0
        && word.charAt(word.length() - 1) == word.charAt(0);
  }

  private static String unquoted(String word) {
    return isQuoted(word) ? word.substring(1, word.length() - 1) : word;
  }
}
