package org.geocache.desktop.widget;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.geocache.GeoCacheException;

/** Reads the straight-line part of SVG's path syntax: M, L, H, V and Z, absolute and relative. */
public final class PathData {
  /** One subpath: x0, y0, x1, y1, and so on. */
  public static final class Part {
    public final double[] xy;
    public final boolean closed;

    private Part(double[] xy, boolean closed) {
      this.xy = xy;
      this.closed = closed;
    }
  }

  private final String text;
  private final List<Part> parts = new ArrayList<>();
  private double[] xy = new double[16];
  private int size;
  private int at;
  private double x;
  private double y;

  private PathData(String text) {
    this.text = text;
  }

  public static List<Part> parse(String text) {
    return new PathData(text).read();
  }

  private List<Part> read() {
    char command = 0;
    while (skipSeparators()) {
      if (Character.isLetter(text.charAt(at))) {
        command = text.charAt(at++);
      }
      boolean relative = Character.isLowerCase(command);
      switch (Character.toUpperCase(command)) {
        case 'M' -> {
          end(false);
          x = number() + (relative ? x : 0);
          y = number() + (relative ? y : 0);
          add();
          command = relative ? 'l' : 'L';
        }
        case 'L' -> lineTo(number() + (relative ? x : 0), number() + (relative ? y : 0));
        case 'H' -> lineTo(number() + (relative ? x : 0), y);
        case 'V' -> lineTo(x, number() + (relative ? y : 0));
        case 'Z' -> {
          end(true);
          command = 0;
        }
        default -> throw malformed("M, L, H, V or Z");
      }
    }
    end(false);
    return parts;
  }

  private void lineTo(double toX, double toY) {
    if (size == 0) {
      add();
    }
    x = toX;
    y = toY;
    add();
  }

  private void add() {
    if (size == xy.length) {
      xy = Arrays.copyOf(xy, 2 * size);
    }
    xy[size++] = x;
    xy[size++] = y;
  }

  private void end(boolean closed) {
    if (size > 0) {
      parts.add(new Part(Arrays.copyOf(xy, size), closed));
      if (closed) {
        x = xy[0];
        y = xy[1];
      }
      size = 0;
    }
  }

  private boolean skipSeparators() {
    while (at < text.length() && (text.charAt(at) <= ' ' || text.charAt(at) == ',')) {
      at++;
    }
    return at < text.length();
  }

  /** A sign or a second point starts the next number, as in {@code 1.5.5-2}. */
  private double number() {
    skipSeparators();
    int start = at;
    skipOneOf("+-");
    skipDigits();
    if (skipOneOf(".")) {
      skipDigits();
    }
    if (skipOneOf("eE")) {
      skipOneOf("+-");
      skipDigits();
    }
    try {
      double value = Double.parseDouble(text.substring(start, at));
      if (Double.isFinite(value)) {
        return value;
      }
    } catch (NumberFormatException e) {
      throw malformed("a number");
    }
    throw malformed("a finite number");
  }

  private boolean skipOneOf(String characters) {
    boolean found = at < text.length() && characters.indexOf(text.charAt(at)) >= 0;
    at += found ? 1 : 0;
    return found;
  }

  private void skipDigits() {
    while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
      at++;
    }
  }

  private GeoCacheException malformed(String expected) {
    return new GeoCacheException(
        GeoCacheException.Kind.INPUT,
        "A path in the server's SVG needs " + expected + " near character " + at + ".");
  }
}
