package org.geocache.cli.demo;

/** Smooth value noise between -1 and 1, which changes over about one unit of its arguments. */
record Noise(long seed) {
  double at(double x, double y) {
    long column = (long) Math.floor(x);
    long row = (long) Math.floor(y);
    double across = ease(x - (double) column);
    double below = mix(corner(column, row), corner(column + 1, row), across);
    double above = mix(corner(column, row + 1), corner(column + 1, row + 1), across);
    return mix(below, above, ease(y - (double) row));
  }

  private double corner(long column, long row) {
    long hash =
        seed * 0xD6E8FEB86659FD93L + column * 0x9E3779B97F4A7C15L + row * 0xC2B2AE3D27D4EB4FL;
    hash = (hash ^ (hash >>> 30)) * 0xBF58476D1CE4E5B9L;
    hash = (hash ^ (hash >>> 27)) * 0x94D049BB133111EBL;
    return (double) (hash >> 11) * 0x1p-52;
  }

  private static double ease(double t) {
    return t * t * (3 - 2 * t);
  }

  private static double mix(double from, double to, double share) {
    return from + (to - from) * share;
  }
}
