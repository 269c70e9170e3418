package org.geocache.semantic.saxon;

import java.io.UncheckedIOException;
import javax.xml.transform.SourceLocator;
import javax.xml.transform.TransformerException;
import net.sf.saxon.expr.Expression;
import net.sf.saxon.expr.parser.XPathParser;
import net.sf.saxon.trans.XPathException;
import org.geocache.GeoCacheException;
import org.geocache.GeoCacheException.Kind;
import org.geocache.functions.GeoFunction;
import org.geocache.semantic.answer.AnswerWriter;

/** Saxon's errors as the user is shown them. */
final class Failures {
  private Failures() {}

  static GeoCacheException of(TransformerException error) {
    if (error.getCause() instanceof GeoCacheException ours) {
      return ours;
    }
    String code = error instanceof XPathException coded ? coded.getErrorCodeLocalPart() : null;
    if (error instanceof XPathException.StackOverflow || "SXLM0001".equals(code)) {
      return new GeoCacheException(Kind.LIMIT, "the query recurses too deeply");
    }
    SourceLocator place = error.getLocator();
    if (place instanceof Expression expression) {
      place = expression.getLocation();
    }
    int line = place == null ? 0 : Math.max(0, place.getLineNumber());
    int column = place == null ? 0 : Math.max(0, place.getColumnNumber());
    if (place instanceof XPathParser.NestedLocation nested) {
      line = nested.getLocalLineNumber() + 1;
      column = nested.getColumnNumber() + 1;
    }
    // Saxon counts columns from 0 on the first line only, and then adds 1 on all.
    column -= line > 1 && column > 1 ? 1 : 0;
    if ("XPDY0130".equals(code)) {
      return new GeoCacheException(Kind.LIMIT, "a sequence is too long", line, column, error);
    }
    String message = (code == null ? "" : code + ": ") + error.getMessage();
    return new GeoCacheException(Kind.QUERY, message, line, column, error);
  }

  /**
   * Whether eXist would reject the query too, so that it need not be started for a slip of the
   * keyboard. It has higher-order functions, and more prefixes and functions, than Saxon-HE.
   */
  static boolean isCertain(GeoCacheException error) {
    String message = error.getMessage();
    boolean syntax = message.startsWith("XPST0003") && !message.contains("Saxon-");
    boolean geoFunction = message.startsWith("XPST0017") && message.contains(GeoFunction.NAMESPACE);
    return error.line() > 0 && (syntax || geoFunction);
  }

  /** Saxon wraps what passes through a function call as an internal error. */
  static RuntimeException unwrapped(RuntimeException thrown) {
    for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
      if (cause instanceof GeoCacheException
          || cause instanceof UncheckedIOException
          || cause instanceof AnswerWriter.PageFull) {
        return (RuntimeException) cause;
      }
    }
    return thrown;
  }
}
