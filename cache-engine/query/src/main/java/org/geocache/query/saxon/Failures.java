package org.geocache.query.saxon;

import static java.util.Objects.requireNonNull;

import java.io.UncheckedIOException;
import net.sf.saxon.expr.parser.Loc;
import net.sf.saxon.om.StructuredQName;
import net.sf.saxon.s9api.Location;
import net.sf.saxon.trans.UncheckedXPathException;
import net.sf.saxon.trans.XPathException;
import org.geocache.GeoCacheException;
import org.geocache.GeoCacheException.Kind;
import org.geocache.query.parse.QueryText;
import org.jspecify.annotations.Nullable;

/** The errors of a run: as a query's {@code try} meets them, and as the user is shown them. */
public final class Failures {
  /** A place in the user's text, as opposed to a line of the module. */
  private static final class Offset extends Loc {
    final int at;

    Offset(int at) {
      super("", 1, 1);
      this.at = at;
    }
  }

  /** Carries a failure through nested calls, each of which would wrap an exception anew. */
  static final class Stop extends Error {
    private static final long serialVersionUID = 1;

    Stop(RuntimeException cause) {
      super(null, cause, false, false);
    }
  }

  private Failures() {}

  /** A dynamic error with a code of the standard's. */
  public static UncheckedXPathException dynamic(String code, String message, int at) {
    return located(new XPathException(message, code), at);
  }

  /** The error, at a place in the user's text unless it has one. */
  public static UncheckedXPathException located(XPathException error, int at) {
    if (at >= 0 && (error.getLocator() == null || error.getLocator().getLineNumber() < 1)) {
      error.setLocation(new Offset(at));
    }
    return new UncheckedXPathException(error);
  }

  /** The error of a module that is not the plan's, at a place in the user's text. */
  public static UncheckedXPathException relocated(XPathException error, int at) {
    error.setLocation(new Offset(at));
    return new UncheckedXPathException(error);
  }

  /** A failure as {@code try} can catch it, if the query or its data are at fault; else itself. */
  public static RuntimeException catchable(GeoCacheException failure, int at) {
    String code =
        switch (failure.kind()) {
          case QUERY, INPUT -> "FOER0000";
          case UNKNOWN_LAYER -> "FODC0002";
          default -> null;
        };
    return code == null
        ? failure
        : located(new XPathException(failure.getMessage(), failure).withErrorCode(code), at);
  }

  /** What the user is shown of anything that a run has thrown. A bug stays as it is. */
  public static RuntimeException shown(
      Throwable thrown, QueryText text, @Nullable ModuleText module) {
    for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
      if (cause instanceof UncheckedXPathException unchecked) {
        return shown(unchecked.getXPathException(), text, module);
      } else if (cause instanceof XPathException error) {
        return explain(error, text, module);
      } else if (cause instanceof GeoCacheException known) {
        return known.kind() == Kind.INPUT
            ? new GeoCacheException(
                Kind.QUERY, known.getMessage(), known.line(), known.column(), known)
            : known;
      } else if (cause instanceof UncheckedIOException output) {
        return output;
      }
    }
    if (thrown instanceof Error error && !(error instanceof Stop)) {
      throw error;
    }
    return (RuntimeException) (thrown instanceof Stop ? requireNonNull(thrown.getCause()) : thrown);
  }

  private static GeoCacheException explain(
      XPathException error, QueryText text, @Nullable ModuleText module) {
    Location place = error.getLocator();
    int at =
        place instanceof Offset offset
            ? offset.at
            : place == null || module == null ? -1 : module.offsetOf(place.getLineNumber());
    if (error.getCause() instanceof GeoCacheException known) {
      return text.failure(
          known.kind() == Kind.INPUT ? Kind.QUERY : known.kind(), known.getMessage(), at, known);
    } else if (error instanceof XPathException.StackOverflow || error.hasErrorCode("SXLM0001")) {
      return tooDeep(error);
    } else if (error.hasErrorCode("XPDY0130")) {
      return text.failure(Kind.LIMIT, "a sequence or a number is too large", at, error);
    }
    StructuredQName code = error.getErrorCodeQName();
    String message = ModuleText.inUsersTerms(String.valueOf(error.getMessage()));
    return text.failure(
        Kind.QUERY, (code == null ? "" : code.getLocalPart() + ": ") + message, at, error);
  }

  public static GeoCacheException tooDeep(Throwable cause) {
    return new GeoCacheException(Kind.LIMIT, "the query nests or recurses too deeply", cause);
  }
}
