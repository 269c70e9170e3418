package org.geocache.soap;

/** Hears how far a load is. It is called a few times a second, mostly on another thread. */
public interface Progress {
  /**
   * Reports a step.
   *
   * @param phase {@code sending}, which counts bytes, and then {@code loading}: records
   * @param total an estimate; 0 if there is none
   */
  void report(String phase, long done, long total);
}
