package org.geocache.warehouse;

import java.util.BitSet;
import java.util.Set;

/**
 * The geometry references that a search of the R-tree looks at.
 *
 * @param pathIds the {@link PathSummary#id}s of the references, if the kind is {@code PATHS}
 */
public record GeometrySelection(Kind kind, BitSet pathIds) {
  public static final GeometrySelection ALL = new GeometrySelection(Kind.ALL, new BitSet());

  /** Each feature's {@link StoredLayer#defaultGeometry}. */
  public static final GeometrySelection DEFAULT = new GeometrySelection(Kind.DEFAULT, new BitSet());

  /** How the references are chosen. */
  public enum Kind {
    ALL,
    DEFAULT,
    PATHS
  }

  public GeometrySelection {
    pathIds = (BitSet) pathIds.clone();
  }

  /** The references whose own elements are on these paths. */
  public static GeometrySelection onPaths(Set<Integer> pathIds) {
    BitSet ids = new BitSet();
    pathIds.forEach(ids::set);
    return new GeometrySelection(Kind.PATHS, ids);
  }

  public boolean includes(int pathId, boolean isDefault) {
    return switch (kind) {
      case ALL -> true;
      case DEFAULT -> isDefault;
      case PATHS -> pathIds.get(pathId);
    };
  }
}
