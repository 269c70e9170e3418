package org.geocache.semantic.saxon;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import net.sf.saxon.Configuration;
import net.sf.saxon.expr.instruct.GlobalParam;
import net.sf.saxon.expr.instruct.GlobalVariable;
import net.sf.saxon.om.StructuredQName;
import net.sf.saxon.type.BuiltInAtomicType;
import net.sf.saxon.value.AtomicValue;
import net.sf.saxon.value.BigDecimalValue;
import net.sf.saxon.value.BooleanValue;
import net.sf.saxon.value.DecimalValue;
import net.sf.saxon.value.DoubleValue;
import net.sf.saxon.value.Int64Value;
import net.sf.saxon.value.NumericValue;
import net.sf.saxon.value.StringValue;
import org.geocache.GeoCacheException;

/** The values of external variables, cast to the types that the query declares for them. */
final class Externals {
  private Externals() {}

  static Map<StructuredQName, AtomicValue> bind(
      List<GlobalVariable> declared, Map<String, Object> given, Configuration configuration) {
    Map<StructuredQName, AtomicValue> values = new HashMap<>();
    for (GlobalVariable variable : declared) {
      StructuredQName name = variable.getVariableQName();
      Object value = given.get(name.getDisplayName());
      if (variable instanceof GlobalParam && value != null) {
        values.put(name, cast(variable, value, configuration));
      }
    }
    return values;
  }

  private static AtomicValue cast(
      GlobalVariable variable, Object value, Configuration configuration) {
    if (variable.getRequiredType().getPrimaryType() instanceof BuiltInAtomicType type
        && !type.equals(BuiltInAtomicType.ANY_ATOMIC)
        && !type.isNamespaceSensitive()) {
      String text =
          value instanceof BigDecimal decimal ? decimal.toPlainString() : value.toString();
      if (type.getStringConverter(configuration.getConversionRules()).convertString(text)
          instanceof AtomicValue cast) {
        return cast;
      }
      throw new GeoCacheException(
          GeoCacheException.Kind.QUERY,
          "the variable $%s is declared as xs:%s, but its value is '%s'"
              .formatted(variable.getVariableQName().getDisplayName(), type.getName(), text));
    }
    if (value instanceof Long number) {
      return new Int64Value(number);
    } else if (value instanceof BigDecimal number) {
      return new BigDecimalValue(number);
    } else if (value instanceof Double number) {
      return new DoubleValue(number);
    }
    return value instanceof Boolean flag
        ? BooleanValue.get(flag)
        : new StringValue(value.toString());
  }

  /** A value in the form that the warehouse binds into eXist. */
  static Object toJava(AtomicValue value) {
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
