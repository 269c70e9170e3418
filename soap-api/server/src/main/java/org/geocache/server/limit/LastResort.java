package org.geocache.server.limit;

/**
 * Ends a cancelled query that is inside one long call of a library which never looks at the
 * cancellation: a regular expression that backtracks in Saxon, or a huge buffer in JTS. Otherwise a
 * handful of those would take every worker for good.
 *
 * <p>Stopping a thread is unsafe wherever it changes shared state. So it is done only while the
 * thread computes in one of those two libraries, on values of its own.
 */
final class LastResort {
  private LastResort() {}

  /** Throws a ThreadDeath into the worker if that is safe now. False means: try again later. */
  @SuppressWarnings({"deprecation", "removal"})
  static boolean stop(Thread worker) {
    if (worker.getState() != Thread.State.RUNNABLE || !isComputing(worker.getStackTrace())) {
      return false;
    }
    try {
      worker.stop();
    } catch (UnsupportedOperationException e) {
      // From Java 20 on, the query keeps its worker until the call returns.
      return false;
    }
    return true;
  }

  static boolean isComputing(StackTraceElement[] stack) {
    String innermost = "";
    for (StackTraceElement frame : stack) {
      String type = frame.getClassName();
      // A class whose loading is broken off can never be used again.
      if (frame.getMethodName().equals("<clinit>")
          || type.endsWith("ClassLoader")
          || type.startsWith("java.lang.invoke.")) {
        return false;
      }
      if (innermost.isEmpty() && (!type.startsWith("java.") || type.contains(".concurrent."))) {
        innermost = type;
      }
    }
    return innermost.startsWith("net.sf.saxon.") || innermost.startsWith("org.locationtech.jts.");
  }
}
