package org.geocache.semantic.saxon;

import org.geocache.GeoCacheException;
import org.jspecify.annotations.Nullable;

/** Says that a query has to go to eXist whole, and why. */
public final class Bypass extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final @Nullable GeoCacheException staticError;

  Bypass(String reason) {
    super(reason, null, false, false);
    staticError = null;
  }

  /** Saxon rejects the query, but eXist has the last word. */
  Bypass(GeoCacheException staticError) {
    super("the planner's parser rejects it: " + staticError.getMessage(), null, false, false);
    this.staticError = staticError;
  }

  /** Whether eXist's error has the code with which Saxon's starts, such as XPST0003. */
  public static boolean sameFault(GeoCacheException ofSaxon, GeoCacheException ofExist) {
    int colon = ofSaxon.getMessage().indexOf(':');
    return colon > 0 && ofExist.getMessage().contains(ofSaxon.getMessage().substring(0, colon));
  }

  public @Nullable GeoCacheException staticError() {
    return staticError;
  }
}
