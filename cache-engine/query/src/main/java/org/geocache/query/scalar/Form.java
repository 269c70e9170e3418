package org.geocache.query.scalar;

import static java.nio.charset.StandardCharsets.UTF_8;

import net.sf.saxon.str.StringView;
import net.sf.saxon.value.AtomicValue;
import net.sf.saxon.value.DoubleValue;
import net.sf.saxon.value.StringToDouble11;
import net.sf.saxon.value.StringValue;
import org.geocache.warehouse.Moments;
import org.jspecify.annotations.Nullable;

/**
 * How far an operand is converted before it is used. Untyped text that does not convert stays as it
 * is.
 */
public enum Form {
  ITEMS,
  ATOMS,
  /** Untyped text becomes doubles. */
  NUMBERS,
  /** Untyped text may become values of {@code xs:dateTime}. */
  DATE_TIMES,
  /** Untyped text may become values of {@code xs:date}. */
  DATES;

  public AtomicValue of(AtomicValue atom) {
    return this.compareTo(ATOMS) > 0 && atom.isUntypedAtomic()
        ? converted(atom.getStringValue(), atom)
        : atom;
  }

  /** The value of a node with this text. */
  public AtomicValue ofText(String text) {
    return converted(text, StringValue.makeUntypedAtomic(StringView.of(text)));
  }

  private AtomicValue converted(String text, AtomicValue untyped) {
    if (this == NUMBERS) {
      return StringToDouble11.getInstance().convertString(untyped.getUnicodeStringValue())
              instanceof DoubleValue number
          ? number
          : untyped;
    } else if (this == DATE_TIMES || this == DATES) {
      byte[] utf8 = text.getBytes(UTF_8);
      long moment = Moments.parse(utf8, 0, utf8.length);
      return Moments.isExact(moment) && takes(Moments.kind(moment)) ? Dates.of(moment) : untyped;
    }
    return untyped;
  }

  public boolean takes(Moments.@Nullable Kind kind) {
    return kind != null && this == (kind.date() ? DATES : DATE_TIMES);
  }
}
