package org.geocache.query.run;

import net.sf.saxon.om.GroundedValue;
import net.sf.saxon.value.StringValue;
import org.jspecify.annotations.Nullable;

/** Values by the key of a {@link FieldEvaluation}. Only small ones are kept. */
final class KeyedValues {
  private static final int MAX_CHARACTERS = 256;

  private final @Nullable GroundedValue[] values;

  KeyedValues(int keys) {
    values = new GroundedValue[keys];
  }

  @Nullable GroundedValue get(int key) {
    return values[key];
  }

  GroundedValue put(int key, GroundedValue value) {
    if (value instanceof StringValue text
        ? text.getUnicodeStringValue().estimatedLength() <= MAX_CHARACTERS
        : value.getLength() <= 1) {
      values[key] = value;
    }
    return value;
  }
}
