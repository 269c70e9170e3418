package org.geocache.soap;

/** Hears how far a load is. It is called on a thread of the client's, a few times a second. */
public interface Progress {
  /**
   * Reports a step.
   *
   * @param phase {@code sending}, which counts bytes, and then the server's, which count features
   * @param total 0 if it is not known
   */
  void report(String phase, long done, long total);
}
