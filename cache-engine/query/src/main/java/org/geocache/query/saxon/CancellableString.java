package org.geocache.query.saxon;

import java.util.function.IntPredicate;
import net.sf.saxon.str.UnicodeString;
import net.sf.saxon.z.IntIterator;
import org.geocache.Cancellation;

/** A string that checks for cancellation whenever a search reads it. */
final class CancellableString extends UnicodeString {
  private final UnicodeString text;
  private final Cancellation cancellation;

  CancellableString(UnicodeString text, Cancellation cancellation) {
    this.text = text.tidy();
    this.cancellation = cancellation;
  }

  @Override
  public long length() {
    cancellation.check();
    return text.length();
  }

  @Override
  public int codePointAt(long index) {
    cancellation.check();
    return text.codePointAt(index);
  }

  @Override
  public int getWidth() {
    return text.getWidth();
  }

  @Override
  public long indexOf(int codePoint, long from) {
    cancellation.check();
    return text.indexOf(codePoint, from);
  }

  @Override
  public long indexWhere(IntPredicate test, long from) {
    return text.indexWhere(test, from);
  }

  @Override
  public IntIterator codePoints() {
    return text.codePoints();
  }

  @Override
  public UnicodeString substring(long start, long end) {
    return text.substring(start, end);
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
