package org.geocache.semantic.tree;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.geocache.geometry.Shape;
import org.geocache.semantic.predicate.Step;
import org.geocache.warehouse.Tokens;
import org.jspecify.annotations.Nullable;

/**
 * Reads one field of many features, on one thread. Its tokens are found by their names' numbers, so
 * no node is made; and once the query reads the layer in bulk, it takes the field's columns.
 */
public final class FieldReader {
  /** Receives the string values of a field's nodes. */
  public interface Values {
    void accept(byte[] utf8, int offset, int length);
  }

  private final LayerReader reader;
  private final List<Step> path;
  private final boolean attribute;

  /** Whether the path has only child steps, and perhaps an attribute at its end. */
  private final boolean direct;

  /** For each step, by name number. */
  private boolean @Nullable [] @Nullable [] wanted;

  private long projection;
  private @Nullable FieldColumns values;
  private @Nullable FieldColumns geometries;
  private LayerReader.Tally tally = LayerReader.Tally.NONE;

  /** The tokens that the last search found. */
  private int[] found = {};

  private int count;

  public FieldReader(LayerReader reader, List<Step> path) {
    this.reader = reader;
    this.path = path;
    attribute = !path.isEmpty() && path.get(path.size() - 1).axis() == Step.Axis.ATTRIBUTE;
    boolean children = !path.isEmpty();
    for (int i = 0; i < path.size() - (attribute ? 1 : 0); i++) {
      children &= path.get(i).axis() == Step.Axis.CHILD;
    }
    direct = children;
  }

  public LayerReader reader() {
    return reader;
  }

  /** The columns to take a value from; it counts as one read. */
  public FieldColumns columns() {
    if (values == null) {
      if (!reader.isBulk()) {
        return FieldColumns.NONE;
      }
      values = reader.columnsOf(path, false);
      tally = reader.tally();
    }
    tally.reads += values == FieldColumns.NONE ? 0 : 1;
    return values;
  }

  /** Whether {@link #shape} gives points from a column, so that no feature has the field twice. */
  public boolean hasPoints() {
    if (geometries == null && reader.isBulk()) {
      geometries = reader.columnsOf(path, true);
      tally = reader.tally();
    }
    return geometries != null && geometries.hasPoints;
  }

  /** The geometry that a {@code geo:} function reads from the field. */
  public @Nullable Shape shape(int ordinal) {
    if (hasPoints()) {
      tally.reads++;
      return requireNonNull(geometries).point(ordinal);
    }
    return reader.feature(ordinal).geometry(path);
  }

  public List<TreeNode> nodes(int ordinal) {
    return reader.node(ordinal).select(path);
  }

  /** The record in which the field's tokens were found; null if they must be sought as nodes. */
  private byte @Nullable [] search(int ordinal) {
    if (!direct) {
      return null;
    }
    if (wanted == null) {
      wanted = new boolean[path.size()][];
      Arrays.setAll(wanted, step -> reader.namesOf(path.get(step)));
      projection = reader.projectionOf(path.get(0));
    }
    byte[] record = reader.feature(ordinal).need(projection).record();
    count = 0;
    return Tokens.kind(record, 0) == Tokens.ELEMENT && search(record, 0, 0) ? record : null;
  }

  /** False if the path goes into a geometry. */
  private boolean search(byte[] record, int element, int depth) {
    boolean[] names = requireNonNull(requireNonNull(wanted)[depth]);
    boolean last = depth == path.size() - 1;
    boolean inTag = last && attribute;
    for (int at = Tokens.payload(record, element), end = Tokens.end(record, element);
        at < end;
        at = Tokens.end(record, at)) {
      int kind = Tokens.kind(record, at);
      if (inTag && kind != Tokens.ATTRIBUTE && kind != Tokens.DECLARATION) {
        break;
      }
      boolean named =
          inTag ? kind == Tokens.ATTRIBUTE : kind == Tokens.ELEMENT || kind == Tokens.GEOMETRY;
      if (named && names[Tokens.argument(record, at)]) {
        if (last) {
          found = count < found.length ? found : Arrays.copyOf(found, 2 * count + 2);
          found[count++] = at;
        } else if (kind == Tokens.GEOMETRY || !search(record, at, depth + 1)) {
          return false;
        }
      }
    }
    return true;
  }

  public boolean exists(int ordinal) {
    FieldColumns columns = columns();
    if (columns.codes > 0) {
      return columns.code(ordinal) > 0;
    }
    return search(ordinal) == null ? !nodes(ordinal).isEmpty() : count > 0;
  }

  public void copy(int ordinal, TreeSink sink) {
    byte[] record = reader.hasTypeNames() ? null : search(ordinal);
    if (record == null) {
      nodes(ordinal).forEach(node -> node.copyTo(sink));
      return;
    }
    for (int i = 0; i < count; i++) {
      Copier.copy(reader, ordinal, record, found[i], reader.names, sink, Copier.NO_ADDITIONS);
    }
  }

  public void values(int ordinal, Values receiver) {
    byte[] record = search(ordinal);
    if (record == null) {
      nodes(ordinal).forEach(node -> give(node.text(), receiver));
      return;
    }
    for (int i = 0; i < count; i++) {
      int text = attribute ? found[i] : Copier.onlyText(record, found[i]);
      if (text >= 0) {
        int start = Tokens.payload(record, text);
        receiver.accept(record, start, Tokens.end(record, text) - start);
      } else {
        Copier.TextSink all = new Copier.TextSink();
        Copier.copy(reader, ordinal, record, found[i], reader.names, all, Copier.NO_ADDITIONS);
        give(all.toString(), receiver);
      }
    }
  }

  /** The string values of the field's nodes. */
  public List<String> texts(int ordinal) {
    List<String> texts = new ArrayList<>(1);
    values(ordinal, (utf8, offset, length) -> texts.add(new String(utf8, offset, length, UTF_8)));
    return texts;
  }

  private static void give(String value, Values receiver) {
    byte[] utf8 = value.getBytes(UTF_8);
    receiver.accept(utf8, 0, utf8.length);
  }
}
