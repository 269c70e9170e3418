package org.geocache.gml;

import org.geocache.GeoCacheException;

/** GML that gives no geometry. */
public final class GmlException extends GeoCacheException {
  private static final long serialVersionUID = 1;

  /** Why it gives none. */
  public enum Reason {
    /** It is not GML as the standard has it. */
    MALFORMED,
    /** It is GML of a type that cannot be computed with. */
    UNSUPPORTED,
    /** It has a link that leads out of the document, or nowhere. */
    UNRESOLVED_LINK
  }

  private final Reason reason;

  GmlException(Reason reason, String message) {
    super(Kind.INPUT, message);
    this.reason = reason;
  }

  static GmlException malformed(String message) {
    return new GmlException(Reason.MALFORMED, message);
  }

  static GmlException unsupported(String type) {
    return new GmlException(Reason.UNSUPPORTED, "cannot compute with gml:" + type);
  }

  public Reason reason() {
    return reason;
  }
}
