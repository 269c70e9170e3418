package org.geocache.etl.stage;

import java.io.IOException;
import org.geocache.column.Columns;
import org.geocache.etl.document.XmlText;
import org.geocache.warehouse.Load;
import org.geocache.warehouse.StoredColumns;
import org.geocache.warehouse.StoredLayer;
import org.geocache.xml.DocumentHandler;
import org.geocache.xml.Element;
import org.geocache.xml.Node;
import org.geocache.xml.Tag;
import org.jspecify.annotations.Nullable;

/**
 * Passes a layer's new content on, and ends its document with one record of its columns: those of
 * the layer that is appended to, and those that each source records.
 */
public final class ColumnRecord implements DocumentHandler {
  private final DocumentHandler out;
  private Columns columns;

  public ColumnRecord(DocumentHandler out, @Nullable StoredLayer extended) {
    this.out = out;
    columns = extended == null ? Columns.NONE : StoredColumns.of(extended);
  }

  /** Call it after the last source. */
  public void finish(Load load) {
    if (!columns.isEmpty()) {
      load.endWith(columns.toInstruction());
    }
  }

  /** A node of a GML source; if it records columns, as the options choose and rename them. */
  static Node staged(Node node, FieldRules fields) {
    if (!(node instanceof Node.Instruction record && record.target().equals(Columns.TARGET))) {
      return node;
    }
    return new Columns(
            Columns.parse(record.data()).all().stream()
                .filter(column -> fields.isSelected(column.name()))
                .map(column -> column.named(XmlText.name(fields.renamed(column.name()))))
                .toList())
        .toInstruction();
  }

  @Override
  public void open(Tag tag) throws IOException {
    out.open(tag);
  }

  @Override
  public void close() throws IOException {
    out.close();
  }

  @Override
  public void content(Node node) throws IOException {
    if (node instanceof Node.Instruction record && record.target().equals(Columns.TARGET)) {
      columns = columns.or(Columns.parse(record.data()));
    } else {
      out.content(node);
    }
  }

  @Override
  public void feature(Element feature) throws IOException {
    out.feature(feature);
  }
}
