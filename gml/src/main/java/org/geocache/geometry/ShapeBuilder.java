package org.geocache.geometry;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Writes the parts of a new shape, one after another. It builds only one shape. */
final class ShapeBuilder {
  private double[] xy = {};
  private int ordinates;

  /** The first two codes are kept for the collection. */
  private int[] codes = new int[8];

  private int codeCount = 2;
  private int members;

  /** The kind of all members so far, or {@link Structure#COLLECTION} if they differ. */
  private int memberKind;

  private int polygonCode;
  private int pathCode;

  void startPolygon() {
    countMember(Structure.POLYGON);
    polygonCode = addCode(Structure.POLYGON, 0);
  }

  /** Starts a point, a line, or the next ring of the last polygon. */
  void startPath(int kind) {
    if (kind == Structure.RING) {
      codes[polygonCode + 1]++;
    } else {
      countMember(kind);
    }
    pathCode = addCode(kind, 0);
  }

  /** Adds a vertex to the path, unless it repeats the one before. */
  void add(double x, double y) {
    if (codes[pathCode + 1] == 0 || x != xy[ordinates - 2] || y != xy[ordinates - 1]) {
      reserve(xy.length == 0 ? 8 : 2);
      xy[ordinates++] = x;
      xy[ordinates++] = y;
      codes[pathCode + 1]++;
    }
  }

  /** Adds to the path the vertices at the offsets from one to another, up or down, less repeats. */
  void add(double[] source, int from, int to) {
    add(source[from], source[from + 1]);
    reserve(Math.abs(to - from));
    double[] target = xy;
    int end = ordinates;
    for (int step = from < to ? 2 : -2, i = from + step; i != to + step; i += step) {
      if (source[i] != target[end - 2] || source[i + 1] != target[end - 1]) {
        target[end++] = source[i];
        target[end++] = source[i + 1];
      }
    }
    codes[pathCode + 1] += (end - ordinates) / 2;
    ordinates = end;
  }

  /** Adds a whole shape, as it is, as one member. */
  void add(Shape member) {
    countMember(member.structure[0]);
    for (int i = 0; i < member.structure.length; i += 2) {
      addCode(member.structure[i], member.structure[i + 1]);
    }
    reserve(member.xy.length);
    System.arraycopy(member.xy, 0, xy, ordinates, member.xy.length);
    ordinates += member.xy.length;
  }

  /** The members as a multi-geometry if they are single and of one kind, else as a collection. */
  Shape collection(@Nullable String crs) {
    codes[0] =
        switch (memberKind) {
          case Structure.POINT -> Structure.MULTI_POINT;
          case Structure.LINE -> Structure.MULTI_LINE;
          case Structure.POLYGON -> Structure.MULTI_POLYGON;
          default -> Structure.COLLECTION;
        };
    codes[1] = members;
    return new Shape(vertices(), Arrays.copyOf(codes, codeCount), crs);
  }

  /** The only member, the collection of several, or an empty shape of the given kind. */
  Shape simplest(int emptyKind, @Nullable String crs) {
    if (members > 1) {
      return collection(crs);
    }
    int[] only = members == 0 ? new int[] {emptyKind, 0} : Arrays.copyOfRange(codes, 2, codeCount);
    return new Shape(vertices(), only, crs);
  }

  private double[] vertices() {
    return ordinates == xy.length ? xy : Arrays.copyOf(xy, ordinates);
  }

  private void countMember(int kind) {
    memberKind = members++ == 0 || memberKind == kind ? kind : Structure.COLLECTION;
  }

  private int addCode(int kind, int count) {
    if (codeCount == codes.length) {
      codes = Arrays.copyOf(codes, 2 * codeCount);
    }
    codes[codeCount++] = kind;
    codes[codeCount++] = count;
    return codeCount - 2;
  }

  /** Makes room for more ordinates. If that is just what is added, they are not copied again. */
  void reserve(int more) {
    if (ordinates + more > xy.length) {
      xy = Arrays.copyOf(xy, Math.max(2 * xy.length, ordinates + more));
    }
  }
}
