package org.geocache.semantic.tree;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import org.geocache.semantic.predicate.Step;
import org.geocache.warehouse.Tokens;

/**
 * Reads one field of many features. A field is nearly always a child or an attribute of the
 * feature, and then its tokens are found by their names' numbers, and no node is made.
 */
public final class FieldReader {
  /** Receives the string values of a field's nodes. */
  public interface Values {
    void accept(byte[] utf8, int offset, int length);
  }

  private final LayerReader reader;
  private final List<Step> path;
  private final boolean attribute;
  private final long projection;

  /** By name number, for a path of one such step; else empty. */
  private final boolean[] wanted;

  public FieldReader(LayerReader reader, List<Step> path) {
    this.reader = reader;
    this.path = path;
    Step.Axis axis = path.size() == 1 ? path.get(0).axis() : null;
    attribute = axis == Step.Axis.ATTRIBUTE;
    wanted = new boolean[attribute || axis == Step.Axis.CHILD ? reader.names.size() : 0];
    for (int name = 0; name < wanted.length; name++) {
      wanted[name] = path.get(0).matches(reader.names.get(name));
    }
    projection = wanted.length == 0 ? Projection.TAG : reader.projectionOf(path.get(0));
  }

  public List<TreeNode> nodes(int ordinal) {
    return reader.node(ordinal).select(path);
  }

  private boolean isPlain(byte[] record) {
    return wanted.length > 0 && Tokens.kind(record, 0) == Tokens.ELEMENT;
  }

  /** The first token of the field from {@code from} on, or the record's length. */
  private int next(byte[] record, int from) {
    for (int at = from; at < record.length; at = Tokens.end(record, at)) {
      int kind = Tokens.kind(record, at);
      if (attribute && kind != Tokens.ATTRIBUTE && kind != Tokens.DECLARATION) {
        break;
      }
      boolean named =
          attribute ? kind == Tokens.ATTRIBUTE : kind == Tokens.ELEMENT || kind == Tokens.GEOMETRY;
      if (named && wanted[Tokens.argument(record, at)]) {
        return at;
      }
    }
    return record.length;
  }

  public void copy(int ordinal, TreeSink sink) {
    byte[] record = reader.feature(ordinal).need(projection).record();
    if (!isPlain(record) || reader.hasTypeNames()) {
      nodes(ordinal).forEach(node -> node.copyTo(sink));
      return;
    }
    for (int at = next(record, Tokens.payload(record, 0));
        at < record.length;
        at = next(record, Tokens.end(record, at))) {
      Copier.copy(reader, ordinal, record, at, reader.names, sink, Copier.NO_ADDITIONS);
    }
  }

  public void values(int ordinal, Values values) {
    byte[] record = reader.feature(ordinal).need(projection).record();
    if (!isPlain(record)) {
      nodes(ordinal).forEach(node -> give(node.text(), values));
      return;
    }
    for (int at = next(record, Tokens.payload(record, 0));
        at < record.length;
        at = next(record, Tokens.end(record, at))) {
      int text = attribute ? at : Copier.onlyText(record, at);
      if (text >= 0) {
        int start = Tokens.payload(record, text);
        values.accept(record, start, Tokens.end(record, text) - start);
      } else {
        Copier.TextSink all = new Copier.TextSink();
        Copier.copy(reader, ordinal, record, at, reader.names, all, Copier.NO_ADDITIONS);
        give(all.toString(), values);
      }
    }
  }

  private static void give(String value, Values values) {
    byte[] utf8 = value.getBytes(UTF_8);
    values.accept(utf8, 0, utf8.length);
  }
}
