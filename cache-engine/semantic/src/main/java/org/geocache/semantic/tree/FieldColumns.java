package org.geocache.semantic.tree;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntConsumer;
import org.geocache.geometry.Shape;
import org.geocache.semantic.predicate.Step;
import org.geocache.warehouse.Column;
import org.geocache.warehouse.Moments;
import org.geocache.warehouse.PathSummary;
import org.geocache.warehouse.StoredLayer;
import org.jspecify.annotations.Nullable;

/**
 * The columns that have one field of a layer's features: at most one for each type of feature.
 * Threads may share it.
 */
public final class FieldColumns {
  static final FieldColumns NONE = new FieldColumns(null, new int[0], new Column[0]);

  /** Null if the layer has one type of feature. */
  private final @Nullable StoredLayer typed;

  private final int[] featurePaths;
  private final Column[] columns;

  /** What each column's codes are raised by, so that they differ from those of the others. */
  private final int[] bases;

  public final boolean hasNumbers;
  public final boolean hasPlainIntegers;
  public final boolean hasPoints;

  /** One more than the greatest {@link #code}; 0 if there is no dictionary. */
  public final int codes;

  public final Moments.@Nullable Kind momentKind;

  private FieldColumns(@Nullable StoredLayer typed, int[] featurePaths, Column[] columns) {
    this.typed = typed;
    this.featurePaths = featurePaths;
    this.columns = columns;
    bases = new int[columns.length];
    boolean numbers = columns.length > 0;
    boolean integers = numbers;
    boolean points = numbers;
    boolean words = numbers;
    Moments.Kind kind = numbers ? columns[0].momentKind() : null;
    int total = 0;
    for (int i = 0; i < columns.length; i++) {
      numbers &= columns[i].hasNumbers();
      integers &= columns[i].hasPlainIntegers();
      points &= columns[i].hasPoints();
      words &= columns[i].words() > 0;
      kind = Objects.equals(kind, columns[i].momentKind()) ? kind : null;
      bases[i] = total;
      total += columns[i].words();
    }
    hasNumbers = numbers;
    hasPlainIntegers = integers;
    hasPoints = points;
    codes = words ? total + 1 : 0;
    momentKind = kind;
  }

  /**
   * Those of the field's values; or of the geometry that it stands for, which is the feature's own
   * if the path is empty.
   */
  public static FieldColumns of(StoredLayer layer, List<Step> path, boolean geometry) {
    List<PathSummary> types = Summary.featurePaths(layer.paths());
    List<Integer> withField = new ArrayList<>();
    List<Column> found = new ArrayList<>();
    for (PathSummary type : types) {
      List<PathSummary> reached = Summary.select(List.of(type), path);
      if (geometry && reached.size() == 1) {
        reached = Summary.geometryPaths(reached.get(0));
        boolean isDefault =
            reached.size() == 1 && type.withDefaultGeometry() == reached.get(0).located();
        if (reached.isEmpty() || (path.isEmpty() && !isDefault)) {
          return NONE;
        }
      }
      Column column = reached.size() == 1 ? layer.column(reached.get(0)) : null;
      if (column != null && column.hasPoints() == geometry) {
        withField.add(type.id());
        found.add(column);
      } else if (!reached.isEmpty()) {
        return NONE;
      }
    }
    boolean ofText = !path.isEmpty() && path.get(path.size() - 1).axis() == Step.Axis.TEXT;
    return ofText
        ? NONE
        : new FieldColumns(
            types.size() == 1 ? null : layer,
            withField.stream().mapToInt(id -> id).toArray(),
            found.toArray(new Column[0]));
  }

  /** -1 if the feature's type has no such field. */
  private int indexOf(int ordinal) {
    if (typed == null) {
      return 0;
    }
    int path = typed.pathOf(ordinal);
    int index = featurePaths.length - 1;
    while (index >= 0 && featurePaths[index] != path) {
      index--;
    }
    return index;
  }

  /** See {@link #isAbsent}. */
  public double number(int ordinal) {
    int index = indexOf(ordinal);
    return index < 0 ? Double.longBitsToDouble(Column.NO_NUMBER) : columns[index].number(ordinal);
  }

  public static boolean isAbsent(double number) {
    return Double.doubleToRawLongBits(number) == Column.NO_NUMBER;
  }

  /** 0 if the feature lacks the field. */
  public int code(int ordinal) {
    int index = indexOf(ordinal);
    int code = index < 0 ? 0 : columns[index].code(ordinal);
    return code == 0 ? 0 : bases[index] + code;
  }

  public String word(int code) {
    int index = bases.length - 1;
    while (bases[index] >= code) {
      index--;
    }
    return columns[index].word(code - bases[index]);
  }

  public long moment(int ordinal) {
    int index = indexOf(ordinal);
    return index < 0 ? Moments.NONE : columns[index].moment(ordinal);
  }

  public boolean searchInstants(long low, long high, int max, IntConsumer ordinals) {
    for (Column column : columns) {
      if (!column.searchInstants(low, high, max, ordinals)) {
        return false;
      }
    }
    return true;
  }

  @Nullable Shape point(int ordinal) {
    int index = indexOf(ordinal);
    return index < 0 ? null : columns[index].point(ordinal);
  }
}
