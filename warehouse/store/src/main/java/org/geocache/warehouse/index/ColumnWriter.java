package org.geocache.warehouse.index;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.geocache.geometry.Shape;
import org.geocache.warehouse.PathSummary;
import org.geocache.warehouse.Tokens;
import org.geocache.warehouse.file.ByteSink;
import org.geocache.warehouse.file.FileOutput;
import org.geocache.warehouse.file.ScratchFolder;
import org.geocache.xml.Name;
import org.jspecify.annotations.Nullable;

/**
 * Writes the columns of a layer whose features are written. A path has one if no feature has two
 * nodes on it, and they are leaves or geometries. The section ends with a directory and its length.
 */
final class ColumnWriter {
  /** The commonest paths get them. */
  private static final int MAX_COLUMNS = 64;

  /** A path on fewer than one feature in so many gets none. */
  private static final int MAX_SPARSENESS = 16;

  private static final long MAX_DICTIONARY_BYTES = 64 << 20;

  /** A path that leads to columns. Its children are by the numbers of their names. */
  private static final class Branch {
    final Map<Integer, Branch> elements = new HashMap<>();
    final Map<Integer, Branch> attributes = new HashMap<>();
    @Nullable ColumnBuilder column;
  }

  private final FeatureTable features;
  private final List<Name> names;
  private final Map<Integer, ColumnBuilder> columns = new TreeMap<>();
  private final Map<Integer, Branch> byFeaturePath = new HashMap<>();
  private final ByteSink text = new ByteSink();

  ColumnWriter(FeatureTable features, List<Name> names, PathSummary root, ScratchFolder scratch)
      throws IOException {
    this.features = features;
    this.names = names;
    List<PathSummary> featurePaths = new ArrayList<>();
    findFeatures(root, featurePaths);
    List<PathSummary> single = new ArrayList<>();
    featurePaths.forEach(path -> findSingle(path, single));
    single.sort(Comparator.comparingLong(path -> -path.count()));
    List<PathSummary> chosen = single.subList(0, Math.min(single.size(), MAX_COLUMNS));
    for (PathSummary path : chosen) {
      columns.put(
          path.id(), new ColumnBuilder(path, scratch, MAX_DICTIONARY_BYTES / chosen.size()));
    }
    for (PathSummary path : featurePaths) {
      byFeaturePath.put(path.id(), branch(path));
    }
  }

  /** A path that is on features and on the frame too gets no columns. */
  private static void findFeatures(PathSummary path, List<PathSummary> found) {
    if (path.features() == 0) {
      path.children().forEach(child -> findFeatures(child, found));
    } else if (path.features() == path.count()) {
      found.add(path);
    }
  }

  private void findSingle(PathSummary path, List<PathSummary> found) {
    boolean common = path.count() * MAX_SPARSENESS >= features.size();
    if (common && (path.geometries() == path.count() || (path.indexed() && path.features() == 0))) {
      found.add(path);
    }
    for (PathSummary child : path.children()) {
      if (!child.repeated() && path.geometries() == 0) {
        findSingle(child, found);
      }
    }
  }

  private Branch branch(PathSummary path) {
    Branch branch = new Branch();
    branch.column = path.geometries() > 0 ? null : columns.get(path.id());
    for (PathSummary child : path.children()) {
      Branch inner = branch(child);
      boolean leads =
          inner.column != null || !inner.elements.isEmpty() || !inner.attributes.isEmpty();
      for (int name = 0; leads && name < names.size(); name++) {
        if (names.get(name).is(child.namespace(), child.local())) {
          (child.attribute() ? branch.attributes : branch.elements).put(name, inner);
        }
      }
    }
    return branch;
  }

  void write(FileOutput out) throws IOException {
    for (int ordinal = 0; ordinal < features.size() && !columns.isEmpty(); ordinal++) {
      Branch branch = byFeaturePath.get(features.pathOf(ordinal));
      byte[] record = features.record(ordinal);
      if (branch != null && Tokens.kind(record, 0) == Tokens.ELEMENT) {
        element(ordinal, record, 0, branch);
      }
      for (int index = features.geometryCount(ordinal) - 1; index >= 0; index--) {
        ColumnBuilder column = columns.get(features.geometryPath(ordinal, index));
        Shape shape = column != null && column.isAlive() ? features.shape(ordinal, index) : null;
        if (column != null && shape != null) {
          column.add(ordinal, shape);
        }
      }
    }
    List<ColumnBuilder> alive = columns.values().stream().filter(ColumnBuilder::isAlive).toList();
    ByteSink directory = new ByteSink();
    directory.putInt(alive.size());
    for (ColumnBuilder column : alive) {
      column.write(features.size(), out, directory);
    }
    directory.writeTo(out);
    out.writeInt(directory.size());
  }

  private void element(int ordinal, byte[] record, int element, Branch branch) throws IOException {
    int texts = 0;
    int last = element;
    for (int at = Tokens.payload(record, element), end = Tokens.end(record, element);
        at < end;
        at = Tokens.end(record, at)) {
      int kind = Tokens.kind(record, at);
      Branch inner =
          kind == Tokens.ELEMENT
              ? branch.elements.get(Tokens.argument(record, at))
              : kind == Tokens.ATTRIBUTE
                  ? branch.attributes.get(Tokens.argument(record, at))
                  : null;
      if (kind == Tokens.TEXT) {
        texts++;
        last = at;
      } else if (inner != null && kind == Tokens.ELEMENT) {
        element(ordinal, record, at, inner);
      } else if (inner != null && inner.column != null && inner.column.isAlive()) {
        inner.column.add(ordinal, record, Tokens.payload(record, at), Tokens.end(record, at));
      }
    }
    if (branch.column != null && branch.column.isAlive()) {
      if (texts == 1) {
        branch.column.add(ordinal, record, Tokens.payload(record, last), Tokens.end(record, last));
      } else {
        byte[] joined =
            PathSummarizer.joinText(
                record, Tokens.payload(record, element), Tokens.end(record, element), text);
        branch.column.add(ordinal, joined, 0, joined.length);
      }
    }
  }
}
