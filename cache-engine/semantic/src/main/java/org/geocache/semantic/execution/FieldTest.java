package org.geocache.semantic.execution;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.geocache.GeoCacheException;
import org.geocache.semantic.predicate.Condition;
import org.geocache.semantic.predicate.ValueSet;
import org.geocache.semantic.tree.FieldColumns;
import org.geocache.semantic.tree.FieldReader;
import org.geocache.semantic.tree.LayerReader;
import org.geocache.warehouse.Moments;

/** Tests whether features have a value of some set in a field. */
final class FieldTest {
  private static final byte PASSES = 1;
  private static final byte FAILS = 2;

  private final FieldReader field;
  private final ValueSet values;
  private final boolean instants;

  /** The verdicts on the words of a dictionary, so far. */
  private byte[] byCode = {};

  FieldTest(Condition.Has has, LayerReader reader) {
    values = has.values();
    instants = has.field().isInstant();
    field = new FieldReader(reader, has.field().nodes());
  }

  boolean holds(int ordinal) {
    FieldColumns columns = field.columns();
    if (instants && columns.momentKind != null) {
      return holds(columns.moment(ordinal));
    } else if (values.numeric() && columns.hasNumbers) {
      double number = columns.number(ordinal);
      return !FieldColumns.isAbsent(number) && values.contains(number);
    } else if (columns.codes > 0) {
      int code = columns.code(ordinal);
      byCode = byCode.length == 0 ? new byte[columns.codes] : byCode;
      if (byCode[code] == 0) {
        byCode[code] = code > 0 && holds(columns.word(code)) ? PASSES : FAILS;
      }
      return byCode[code] == PASSES;
    }
    for (String text : field.texts(ordinal)) {
      if (holds(text)) {
        return true;
      }
    }
    return false;
  }

  private boolean holds(long moment) {
    return moment != Moments.NONE && values.contains(Moments.rank(moment));
  }

  private boolean holds(String text) {
    if (instants) {
      byte[] utf8 = text.getBytes(UTF_8);
      return holds(Moments.parse(utf8, 0, utf8.length));
    }
    return values.contains(values.numeric() ? number(text) : text);
  }

  /** Reads an untyped value as a comparison with a number does. */
  private static Double number(String text) {
    String trimmed = text.strip();
    try {
      return Double.valueOf(trimmed.endsWith("INF") ? trimmed.replace("INF", "Infinity") : trimmed);
    } catch (NumberFormatException e) {
      throw new GeoCacheException(
          GeoCacheException.Kind.QUERY, "FORG0001: '" + text + "' is not a number", e);
    }
  }
}
