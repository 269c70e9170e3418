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
    UNRESOLVED_LINK,
    /** It has too many vertices or parts. */
    TOO_LARGE
  }

  private final Reason reason;

  GmlException(Reason reason, String message) {
    super(reason == Reason.TOO_LARGE ? Kind.LIMIT : Kind.INPUT, message);
    this.reason = reason;
  }

  static GmlException malformed(String message) {
    return new GmlException(Reason.MALFORMED, message);
  }

  static GmlException tooLarge(int limit, String what) {
    return new GmlException(
        Reason.TOO_LARGE, "a geometry has more than the limit of " + limit + " " + what);
  }

  static GmlException unsupported(String type) {
    return new GmlException(Reason.UNSUPPORTED, "cannot compute with " + type);
  }

  /** The failure of a link that leads out of the document, or to no geometry in it. */
  public static GmlException deadLink(String href) {
    String shown = href.length() > 200 ? href.substring(0, 200) + "…" : href;
    boolean local = href.isEmpty() || Gml.linkedId(href) != null;
    return new GmlException(
        Reason.UNRESOLVED_LINK,
        "the link \""
            + shown
            + (local ? "\" leads to no geometry in this document" : "\" is not followed"));
  }

  public Reason reason() {
    return reason;
  }
}
