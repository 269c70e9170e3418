package org.geocache.query.algebra;

/** What is known of a value before the query runs. */
public record Type(Kind kind, boolean atLeastOne, boolean atMostOne) {
  public static final Type ANY = many(Kind.ITEM);
  public static final Type EMPTY = optional(Kind.NOTHING);
  public static final Type BOOLEAN = one(Kind.BOOLEAN);

  /** The kinds of item that rules tell apart. */
  public enum Kind {
    ITEM,
    NODE,
    ELEMENT,
    ATOMIC,
    BOOLEAN,
    STRING,
    NUMBER,
    DOUBLE,
    INTEGER,
    /** That of the empty sequence. */
    NOTHING;

    private Kind parent() {
      return switch (this) {
        case ELEMENT -> NODE;
        case BOOLEAN, STRING, NUMBER -> ATOMIC;
        case DOUBLE, INTEGER -> NUMBER;
        default -> ITEM;
      };
    }

    public boolean is(Kind other) {
      return this == other || this == NOTHING || (this != ITEM && parent().is(other));
    }

    Kind or(Kind other) {
      return other.is(this) ? this : is(other) ? other : parent().or(other);
    }
  }

  public static Type one(Kind kind) {
    return new Type(kind, true, true);
  }

  public static Type optional(Kind kind) {
    return new Type(kind, false, true);
  }

  public static Type many(Kind kind) {
    return new Type(kind, false, false);
  }

  public boolean is(Kind other) {
    return kind.is(other);
  }

  public boolean isOne() {
    return atLeastOne && atMostOne;
  }

  /** Whether every value of this type has the other type. */
  public boolean fits(Type other) {
    return is(other.kind) && (atLeastOne || !other.atLeastOne) && (atMostOne || !other.atMostOne);
  }

  /** The type of a value that has either type. */
  public Type or(Type other) {
    return new Type(
        kind.or(other.kind), atLeastOne && other.atLeastOne, atMostOne && other.atMostOne);
  }
}
