package org.geocache.warehouse.index;

import java.util.ArrayList;
import java.util.List;
import org.geocache.gml.Gml;
import org.geocache.warehouse.Tokens;
import org.geocache.xml.ElementView;
import org.geocache.xml.Name;
import org.jspecify.annotations.Nullable;

/** An element of a {@link MappedDocument}. Views of one element are equal. */
final class TokenView implements ElementView {
  private final MappedDocument document;
  private final int ordinal;
  private final byte[] tokens;
  private final int at;
  private final @Nullable TokenView parent;
  private @Nullable List<TokenView> children;
  private @Nullable TokenView boundedBy;
  private boolean boundedBySought;

  /** The element at a token of a feature, or of the frame if the ordinal is -1. */
  TokenView(
      MappedDocument document, int ordinal, byte[] tokens, int at, @Nullable TokenView parent) {
    this.document = document;
    this.ordinal = ordinal;
    this.tokens = tokens;
    this.at = at;
    this.parent = parent;
  }

  int ordinal() {
    return ordinal;
  }

  byte[] tokens() {
    return tokens;
  }

  int at() {
    return at;
  }

  /** This element, or the one within it, whose token starts at {@code token}. */
  TokenView descendant(int token) {
    if (token == at) {
      return this;
    }
    List<TokenView> all = children();
    int low = 0;
    for (int high = all.size() - 1; low < high; ) {
      int middle = (low + high + 1) >>> 1;
      if (all.get(middle).at <= token) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return all.get(low).descendant(token);
  }

  @Override
  public Name name() {
    return document.name(tokens, at);
  }

  @Override
  public @Nullable String attribute(String namespace, String local) {
    int end = Tokens.end(tokens, at);
    for (int token = Tokens.payload(tokens, at); token < end; token = Tokens.end(tokens, token)) {
      int kind = Tokens.kind(tokens, token);
      if (kind == Tokens.ATTRIBUTE && document.name(tokens, token).is(namespace, local)) {
        return Tokens.text(tokens, token);
      }
      if (!Tokens.isInTag(tokens, token)) {
        break;
      }
    }
    return null;
  }

  @Override
  public List<TokenView> children() {
    if (children == null) {
      children = new ArrayList<>();
      int end = Tokens.end(tokens, at);
      for (int token = Tokens.payload(tokens, at); token < end; token = Tokens.end(tokens, token)) {
        if (isElement(token)) {
          children.add(child(token));
        }
      }
    }
    return children;
  }

  @Override
  public List<TokenView> children(int max) {
    if (children != null || ordinal >= 0) {
      List<TokenView> all = children();
      return all.size() <= max ? all : all.subList(0, max);
    }
    List<TokenView> first = new ArrayList<>();
    int end = Tokens.end(tokens, at);
    for (int token = Tokens.payload(tokens, at);
        token < end && first.size() < max;
        token = Tokens.end(tokens, token)) {
      if (isElement(token)) {
        first.add(child(token));
      }
    }
    return first;
  }

  @Override
  public @Nullable String instruction(String target) {
    int end = Tokens.end(tokens, at);
    int first = Tokens.payload(tokens, at);
    while (first < end && Tokens.isInTag(tokens, first)) {
      first = Tokens.end(tokens, first);
    }
    return first < end
            && Tokens.kind(tokens, first) == Tokens.INSTRUCTION
            && document.name(tokens, first).local().equals(target)
        ? Tokens.text(tokens, first)
        : null;
  }

  @Override
  public boolean isStored() {
    return true;
  }

  @Override
  public String text() {
    int start = Tokens.payload(tokens, at);
    int end = Tokens.end(tokens, at);
    if (start < end
        && Tokens.kind(tokens, start) == Tokens.TEXT
        && Tokens.end(tokens, start) == end) {
      return Tokens.text(tokens, start);
    }
    StringBuilder text = new StringBuilder();
    for (int token = start; token < end; token = Tokens.end(tokens, token)) {
      if (Tokens.kind(tokens, token) == Tokens.TEXT) {
        text.append(Tokens.text(tokens, token));
      } else if (isElement(token)) {
        text.append(child(token).text());
      }
    }
    return text.toString();
  }

  @Override
  public @Nullable ElementView parent() {
    return parent;
  }

  @Override
  public @Nullable ElementView boundedBy() {
    if (!boundedBySought) {
      boundedBySought = true;
      int end = Tokens.end(tokens, at);
      int seen = 0;
      for (int token = Tokens.payload(tokens, at);
          token < end && seen < BOUNDED_BY_REACH && boundedBy == null;
          token = Tokens.end(tokens, token)) {
        if (isElement(token)) {
          seen++;
          boundedBy = Gml.is(document.name(tokens, token), "boundedBy") ? child(token) : null;
        }
      }
    }
    return boundedBy;
  }

  @Override
  public @Nullable ElementView elementWithId(String id) {
    return document.elementWithId(id);
  }

  private boolean isElement(int token) {
    int kind = Tokens.kind(tokens, token);
    return kind == Tokens.ELEMENT || kind == Tokens.FEATURE;
  }

  private TokenView child(int token) {
    return Tokens.kind(tokens, token) == Tokens.FEATURE
        ? document.feature(Tokens.reference(tokens, token))
        : new TokenView(document, ordinal, tokens, token, this);
  }

  @Override
  public boolean equals(@Nullable Object object) {
    return object instanceof TokenView other && ordinal == other.ordinal && at == other.at;
  }

  @Override
  public int hashCode() {
    return 31 * ordinal + at;
  }
}
