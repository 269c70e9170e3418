package org.geocache.query.run;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import net.sf.saxon.lib.ConversionRules;
import net.sf.saxon.str.StringView;
import net.sf.saxon.type.BuiltInAtomicType;
import net.sf.saxon.type.BuiltInType;
import net.sf.saxon.value.AtomicValue;
import net.sf.saxon.value.BigDecimalValue;
import net.sf.saxon.value.BooleanValue;
import net.sf.saxon.value.DecimalValue;
import net.sf.saxon.value.DoubleValue;
import net.sf.saxon.value.Int64Value;
import net.sf.saxon.value.IntegerValue;
import net.sf.saxon.value.NumericValue;
import net.sf.saxon.value.StringValue;
import org.geocache.GeoCacheException;
import org.geocache.query.algebra.Names;
import org.geocache.query.algebra.Parameter;
import org.geocache.query.algebra.SequenceType;

/** The values that a caller gives for external variables. */
public final class Parameters {
  private static final Pattern ATOMIC_TYPE =
      Pattern.compile(Pattern.quote("Q{" + Names.XS + "}") + "(\\w+)[?*+]?");

  private Parameters() {}

  static AtomicValue atomic(Object value) {
    if (value instanceof String text) {
      return new StringValue(text);
    } else if (value instanceof Long number) {
      return new Int64Value(number);
    } else if (value instanceof BigInteger number) {
      return IntegerValue.makeIntegerValue(number);
    } else if (value instanceof BigDecimal number) {
      return new BigDecimalValue(number);
    } else if (value instanceof Double number) {
      return new DoubleValue(number);
    }
    return value instanceof Boolean flag
        ? BooleanValue.get(flag)
        : new StringValue(value.toString());
  }

  /** A given value, cast to the atomic type that the query declares, if it declares one. */
  static AtomicValue value(Parameter parameter, Object given) {
    SequenceType declared = parameter.type();
    Matcher atomic = ATOMIC_TYPE.matcher(declared.text());
    if (atomic.matches()
        ? atomic.group(1).equals("anyAtomicType")
        : declared.text().startsWith("item()")) {
      return atomic(given);
    }
    String local = atomic.matches() ? atomic.group(1) : "";
    String text = given instanceof BigDecimal decimal ? decimal.toPlainString() : given.toString();
    if (local.equals("numeric") && given instanceof Number) {
      return atomic(given);
    } else if (BuiltInType.getSchemaTypeByLocalName(local.equals("numeric") ? "double" : local)
            instanceof BuiltInAtomicType type
        && !type.isNamespaceSensitive()
        && type.getStringConverter(ConversionRules.DEFAULT).convertString(StringView.of(text))
            instanceof AtomicValue cast) {
      return cast;
    }
    throw new GeoCacheException(
        GeoCacheException.Kind.QUERY,
        "the variable $%s is declared as %s, but its value is '%s'"
            .formatted(parameter.name(), local.isEmpty() ? declared.text() : "xs:" + local, text));
  }

  /**
   * The given values with the types that a query declares, in the form that eXist takes. A value
   * that does not fit its type is an error, whether or not the query reads it.
   */
  public static Map<String, Object> typed(List<Parameter> declared, Map<String, Object> given) {
    Map<String, Object> typed = new HashMap<>(given);
    for (Parameter parameter : declared) {
      typed.computeIfPresent(parameter.name(), (name, value) -> toJava(value(parameter, value)));
    }
    return typed;
  }

  private static Object toJava(AtomicValue value) {
    if (value instanceof Int64Value integer) {
      return integer.longValue();
    } else if (value instanceof DecimalValue decimal) {
      return new BigDecimal(decimal.getStringValue());
    } else if (value instanceof NumericValue number) {
      return number.getDoubleValue();
    }
    return value instanceof BooleanValue flag ? flag.getBooleanValue() : value.getStringValue();
  }
}
