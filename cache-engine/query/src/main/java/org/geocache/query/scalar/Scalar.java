package org.geocache.query.scalar;

import java.util.Locale;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import net.sf.saxon.lib.ConversionRules;
import net.sf.saxon.om.GroundedValue;
import net.sf.saxon.om.Item;
import net.sf.saxon.type.BuiltInAtomicType;
import net.sf.saxon.type.BuiltInType;
import net.sf.saxon.value.AtomicValue;
import net.sf.saxon.value.BigDecimalValue;
import net.sf.saxon.value.BooleanValue;
import net.sf.saxon.value.CalendarValue;
import net.sf.saxon.value.DateTimeValue;
import net.sf.saxon.value.DateValue;
import net.sf.saxon.value.DoubleValue;
import net.sf.saxon.value.EmptySequence;
import net.sf.saxon.value.Int64Value;
import net.sf.saxon.value.IntegerValue;
import net.sf.saxon.value.NumericValue;
import net.sf.saxon.value.StringValue;
import org.geocache.query.algebra.Binary;
import org.geocache.query.algebra.Call;
import org.geocache.query.algebra.Expr;
import org.geocache.query.algebra.Names;
import org.geocache.semantic.predicate.Comparison;
import org.jspecify.annotations.Nullable;

/**
 * An operator or function whose value depends only on its operands' atomized values, and on no
 * setting but the default collation.
 *
 * @param form that in which it takes them
 */
public record Scalar(Form form, Body body) {
  /** Gives null for operands that it leaves to Saxon. */
  public interface Body {
    @Nullable GroundedValue apply(GroundedValue[] operands);
  }

  /** Longer strings are left to Saxon, where the limits and cancellation apply. */
  private static final int MAX_JOINED = 1 << 20;

  private static final int MAX_SEARCHED = 4_000;

  /** These have no quick form, but are computed only once for each word of a dictionary. */
  private static final Set<String> OTHERS =
      Set.of(
          "matches",
          "replace",
          "tokenize",
          "translate",
          "substring",
          "normalize-space",
          "round-half-to-even");

  /** Null unless the engine evaluates it itself. */
  public static @Nullable Scalar of(Expr expr) {
    if (expr instanceof Binary binary) {
      return ofOperator(binary);
    }
    if (!(expr instanceof Call call) || call.arguments().isEmpty()) {
      return null;
    }
    if (call.name().namespace().equals(Names.XS)) {
      return ofConstructor(call.name().local());
    }
    String name = call.standardName();
    Scalar scalar =
        switch (call.arguments().size()) {
          case 1 -> ofOne(name);
          case 2 -> ofTwo(name);
          default -> null;
        };
    if (name.equals("concat")) {
      return new Scalar(Form.ATOMS, Scalar::concat);
    }
    return scalar == null && (OTHERS.contains(name) || name.equals("round"))
        ? new Scalar(Form.ATOMS, operands -> null)
        : scalar;
  }

  private static @Nullable Scalar ofOperator(Binary binary) {
    Arithmetic arithmetic = Arithmetic.of(binary.operator());
    Comparison comparison = binary.comparison();
    if (arithmetic != null) {
      return new Scalar(Form.NUMBERS, v -> arithmetic.apply(v[0], v[1]));
    } else if (comparison != null) {
      return binary.isGeneralComparison()
          ? new Scalar(Form.ATOMS, v -> Comparisons.general(comparison, v[0], v[1]))
          : new Scalar(Form.ATOMS, v -> Comparisons.ofValues(comparison, v[0], v[1]));
    }
    return binary.operator().equals("||") ? new Scalar(Form.ATOMS, Scalar::concat) : null;
  }

  /** It gives nothing for nothing. */
  private static Scalar strict(Form form, Function<GroundedValue, @Nullable GroundedValue> body) {
    return new Scalar(form, v -> v[0] instanceof EmptySequence ? v[0] : body.apply(v[0]));
  }

  private static @Nullable Scalar ofConstructor(String type) {
    return switch (type) {
      case "integer" -> strict(Form.ATOMS, Scalar::integer);
      case "double" ->
          strict(
              Form.NUMBERS,
              v ->
                  v instanceof NumericValue number
                      ? new DoubleValue(number.getDoubleValue())
                      : null);
      case "string" ->
          strict(
              Form.ATOMS,
              v -> v instanceof AtomicValue atom ? new StringValue(atom.getStringValue()) : null);
      case "dateTime" ->
          strict(
              Form.DATE_TIMES,
              v ->
                  v instanceof DateTimeValue time
                          && time.getItemType() == BuiltInAtomicType.DATE_TIME
                      ? v
                      : parsed(Form.DATE_TIMES, v));
      case "date" -> strict(Form.DATES, v -> v instanceof DateValue ? v : parsed(Form.DATES, v));
      case "decimal", "boolean", "dayTimeDuration", "time" ->
          strict(
              Form.ATOMS,
              v ->
                  v instanceof StringValue text && Comparisons.isText(v) ? cast(type, text) : null);
      default -> null;
    };
  }

  private static @Nullable GroundedValue parsed(Form form, GroundedValue value) {
    return value instanceof StringValue text
            && form.ofText(text.getStringValue()) instanceof CalendarValue moment
            && Comparisons.isText(text)
        ? moment
        : null;
  }

  private static @Nullable GroundedValue cast(String type, StringValue text) {
    return ((BuiltInAtomicType) BuiltInType.getSchemaTypeByLocalName(type))
                .getStringConverter(ConversionRules.DEFAULT)
                .convertString(text.getUnicodeStringValue())
            instanceof AtomicValue atom
        ? atom
        : null;
  }

  private static @Nullable GroundedValue integer(GroundedValue value) {
    if (value instanceof Int64Value whole) {
      return new Int64Value(whole.longValue());
    } else if (value instanceof DoubleValue number) {
      return Math.abs(number.getDoubleValue()) < 0x1p53
          ? new Int64Value((long) number.getDoubleValue())
          : null;
    } else if (value instanceof BigDecimalValue decimal) {
      return IntegerValue.makeIntegerValue(decimal.getDecimalValue().toBigInteger());
    }
    return value instanceof StringValue text && Comparisons.isText(text)
        ? cast("integer", text)
        : null;
  }

  private static @Nullable Scalar ofOne(String name) {
    return switch (name) {
      case "floor" ->
          strict(Form.NUMBERS, v -> v instanceof NumericValue number ? number.floor() : null);
      case "ceiling" ->
          strict(Form.NUMBERS, v -> v instanceof NumericValue number ? number.ceiling() : null);
      case "round" ->
          strict(Form.NUMBERS, v -> v instanceof NumericValue number ? number.round(0) : null);
      case "abs" ->
          strict(Form.NUMBERS, v -> v instanceof DoubleValue number ? number.abs() : null);
      case "number" -> new Scalar(Form.NUMBERS, v -> number(v[0]));
      case "data" -> new Scalar(Form.ATOMS, v -> v[0]);
      case "string" ->
          new Scalar(
              Form.ATOMS, v -> v[0].getLength() > 1 ? null : new StringValue(stringOf(v[0])));
      case "string-join" -> new Scalar(Form.ATOMS, v -> join(v[0], ""));
      case "string-length" -> ofText(text -> new Int64Value(text.codePointCount(0, text.length())));
      case "upper-case" -> ofText(text -> new StringValue(text.toUpperCase(Locale.ROOT)));
      case "lower-case" -> ofText(text -> new StringValue(text.toLowerCase(Locale.ROOT)));
      case "year-from-dateTime",
          "month-from-dateTime",
          "day-from-dateTime",
          "hours-from-dateTime",
          "minutes-from-dateTime" ->
          strict(Form.DATE_TIMES, v -> Dates.component(name, v));
      case "year-from-date", "month-from-date", "day-from-date" ->
          strict(Form.DATES, v -> Dates.component(name, v));
      default -> null;
    };
  }

  private static @Nullable Scalar ofTwo(String name) {
    return switch (name) {
      case "string-join" ->
          new Scalar(
              Form.ATOMS,
              v ->
                  v[1] instanceof StringValue separator
                      ? join(v[0], separator.getStringValue())
                      : null);
      case "round" ->
          new Scalar(
              Form.NUMBERS,
              v ->
                  v[0] instanceof NumericValue number
                          && v[1] instanceof Int64Value digits
                          && digits.longValue() >= 0
                          && digits.longValue() < 16
                      ? number.round((int) digits.longValue())
                      : null);
      case "contains" -> ofTexts((text, part) -> BooleanValue.get(text.contains(part)));
      case "starts-with" -> ofTexts((text, part) -> BooleanValue.get(text.startsWith(part)));
      case "ends-with" -> ofTexts((text, part) -> BooleanValue.get(text.endsWith(part)));
      case "substring-before" ->
          ofTexts(
              (text, part) -> new StringValue(text.substring(0, Math.max(0, text.indexOf(part)))));
      case "substring-after" ->
          ofTexts(
              (text, part) ->
                  new StringValue(
                      text.contains(part)
                          ? text.substring(text.indexOf(part) + part.length())
                          : ""));
      default -> null;
    };
  }

  private static @Nullable GroundedValue number(GroundedValue value) {
    if (value instanceof NumericValue number) {
      return value instanceof DoubleValue ? value : new DoubleValue(number.getDoubleValue());
    }
    return value instanceof EmptySequence
            || (value instanceof StringValue text && text.isUntypedAtomic())
        ? DoubleValue.NaN
        : null;
  }

  /** Of one atomic value or none. */
  private static String stringOf(GroundedValue value) {
    Item only = value.head();
    return only == null ? "" : only.getStringValue();
  }

  /** An argument of the type {@code xs:string?}; null if it is of another, or long. */
  private static @Nullable String argument(GroundedValue value) {
    String text =
        value instanceof StringValue || value instanceof EmptySequence ? stringOf(value) : null;
    return text == null || text.length() > MAX_SEARCHED ? null : text;
  }

  private static Scalar ofText(Function<String, GroundedValue> body) {
    return new Scalar(
        Form.ATOMS,
        v -> {
          String text = argument(v[0]);
          return text == null ? null : body.apply(text);
        });
  }

  private static Scalar ofTexts(BiFunction<String, String, GroundedValue> body) {
    return new Scalar(
        Form.ATOMS,
        v -> {
          String text = argument(v[0]);
          String part = argument(v[1]);
          return text == null || part == null ? null : body.apply(text, part);
        });
  }

  private static @Nullable GroundedValue concat(GroundedValue[] parts) {
    StringBuilder all = new StringBuilder();
    for (GroundedValue part : parts) {
      if (part.getLength() > 1 || all.append(stringOf(part)).length() > MAX_JOINED) {
        return null;
      }
    }
    return new StringValue(all.toString());
  }

  private static @Nullable GroundedValue join(GroundedValue parts, String separator) {
    StringBuilder all = new StringBuilder();
    for (int i = 0; i < parts.getLength(); i++) {
      if (all.append(i == 0 ? "" : separator).append(parts.itemAt(i).getStringValue()).length()
          > MAX_JOINED) {
        return null;
      }
    }
    return new StringValue(all.toString());
  }
}
