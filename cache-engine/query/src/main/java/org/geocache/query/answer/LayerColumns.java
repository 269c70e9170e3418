package org.geocache.query.answer;

import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.geocache.answer.Items;
import org.geocache.answer.Provenance;
import org.geocache.column.ColumnType;
import org.geocache.column.Columns;
import org.geocache.query.analysis.Documents;
import org.geocache.warehouse.LayerInfo;
import org.geocache.warehouse.Snapshot;
import org.geocache.warehouse.StoredColumns;
import org.geocache.warehouse.StoredLayer;
import org.geocache.warehouse.Tokens;
import org.geocache.xml.Element;
import org.jspecify.annotations.Nullable;

/** The columns of the layers of one query. A layer's are read when a writer first asks for them. */
public final class LayerColumns {
  private final Snapshot snapshot;
  private final String words;
  private final Map<String, Columns> byLayer = new HashMap<>();
  private @Nullable List<StoredLayer> mentioned;
  private @Nullable Columns ofMentioned;

  /** {@code words} has the names of the query's layers in it, as strings. */
  public LayerColumns(Snapshot snapshot, String words) {
    this.snapshot = snapshot;
    this.words = words;
  }

  /** For an item whose copied elements came from these layers. */
  Provenance provenance(Map<Element, String> layers) {
    return new Provenance() {
      @Override
      public @Nullable Columns tableOf(Element element) {
        String layer = layers.get(element);
        return layer != null ? of(layer) : Items.isRow(element) ? tableWithRow(element) : null;
      }

      @Override
      public Columns byName() {
        if (ofMentioned == null) {
          ofMentioned =
              mentioned().stream()
                  .map(layer -> of(layer.info().name()))
                  .reduce(Columns.NONE, Columns::or);
        }
        return ofMentioned;
      }
    };
  }

  synchronized Columns of(String layer) {
    return byLayer.computeIfAbsent(layer, name -> StoredColumns.of(snapshot.layer(name)));
  }

  private List<StoredLayer> mentioned() {
    if (mentioned == null) {
      mentioned =
          snapshot.layers().stream()
              .map(LayerInfo::name)
              .filter(name -> Documents.mention(words, name) >= 0)
              .map(snapshot::layer)
              .toList();
    }
    return mentioned;
  }

  /** eXist does not tell where a node came from, but a row can be looked up by its number. */
  private @Nullable Columns tableWithRow(Element row) {
    String fid = row.tag().attribute("", "fid");
    int ordinal =
        fid != null && ColumnType.of(fid) == ColumnType.INTEGER ? Integer.parseInt(fid) - 1 : -1;
    for (StoredLayer layer : mentioned()) {
      if (ordinal >= 0
          && ordinal < layer.info().features()
          && hasSameFields(row, layer, layer.record(ordinal))) {
        return of(layer.info().name());
      }
    }
    return null;
  }

  private static boolean hasSameFields(Element row, StoredLayer layer, byte[] record) {
    if (Tokens.kind(record, 0) != Tokens.ELEMENT) {
      return false;
    }
    Iterator<Element> fields = row.children().iterator();
    for (int at = Tokens.payload(record, 0);
        at < Tokens.end(record, 0);
        at = Tokens.end(record, at)) {
      int kind = Tokens.kind(record, at);
      if (kind == Tokens.ELEMENT || kind == Tokens.GEOMETRY) {
        Element field = fields.hasNext() ? fields.next() : null;
        if (field == null || !field.name().equals(layer.names().get(Tokens.argument(record, at)))) {
          return false;
        }
        int content = Tokens.payload(record, at);
        if (kind == Tokens.ELEMENT
            && !field
                .text()
                .equals(content == Tokens.end(record, at) ? "" : Tokens.text(record, content))) {
          return false;
        }
      }
    }
    return !fields.hasNext();
  }
}
