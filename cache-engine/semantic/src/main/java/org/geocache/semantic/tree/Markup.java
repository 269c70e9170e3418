package org.geocache.semantic.tree;

import java.util.Arrays;
import java.util.List;
import org.geocache.warehouse.Tokens;
import org.geocache.xml.Name;
import org.jspecify.annotations.Nullable;

/** The GML of one stored geometry. Two are equal if they are the same XML, in whatever layers. */
public final class Markup {
  final byte[] tokens;
  final List<Name> names;
  private final long hash;

  Markup(byte[] tokens, List<Name> names, long hash) {
    this.tokens = tokens;
    this.names = names;
    this.hash = hash;
  }

  public long retainedBytes() {
    return 32 + Parts.arrayBytes(tokens.length);
  }

  @Override
  public int hashCode() {
    return Long.hashCode(hash);
  }

  @Override
  public boolean equals(@Nullable Object object) {
    return object instanceof Markup other && hash == other.hash && sameToken(0, other, 0);
  }

  private boolean sameToken(int at, Markup other, int otherAt) {
    int kind = Tokens.kind(tokens, at);
    boolean named = kind != Tokens.TEXT && kind != Tokens.COMMENT;
    if (kind != Tokens.kind(other.tokens, otherAt)
        || (named && !name(at).equals(other.name(otherAt)))) {
      return false;
    }
    int i = Tokens.payload(tokens, at);
    int j = Tokens.payload(other.tokens, otherAt);
    int end = Tokens.end(tokens, at);
    int otherEnd = Tokens.end(other.tokens, otherAt);
    if (kind != Tokens.ELEMENT) {
      return Arrays.equals(tokens, i, end, other.tokens, j, otherEnd);
    }
    while (i < end && j < otherEnd && sameToken(i, other, j)) {
      i = Tokens.end(tokens, i);
      j = Tokens.end(other.tokens, j);
    }
    return i == end && j == otherEnd;
  }

  private Name name(int at) {
    return names.get(Tokens.argument(tokens, at));
  }
}
