package org.geocache.etl.export;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.geocache.answer.Item;
import org.geocache.answer.ItemWriter;
import org.geocache.answer.Provenance;
import org.geocache.column.Columns;
import org.geocache.etl.document.ElementCopies;
import org.geocache.etl.document.FeatureViews;
import org.geocache.etl.document.SelfContained;
import org.geocache.geometry.Shape;
import org.geocache.gml.Gml;
import org.geocache.gml.TreeView;
import org.geocache.warehouse.StoredLayer;
import org.geocache.warehouse.Tokens;
import org.geocache.xml.Element;

/**
 * Turns a layer's features into items. A table's {@code fid} is only their order, and is left out.
 */
final class FeatureItems extends FeatureViews {

  private final StoredLayer layer;
  private final boolean table;
  private final Provenance provenance;
  private final ItemWriter sink;
  private int ordinal;

  FeatureItems(StoredLayer layer, Columns columns, ItemWriter sink) {
    this.layer = layer;
    table = layer.info().table() || !columns.isEmpty();
    provenance = Provenance.of(columns);
    this.sink = sink;
  }

  @Override
  public void feature(Element stored) throws IOException {
    boolean counted = Integer.toString(ordinal + 1).equals(stored.tag().attribute("", "fid"));
    Element feature = counted && table ? ElementCopies.with(stored, "fid", null) : stored;
    List<Item.Located> geometries = new ArrayList<>(1);
    TreeView view = view(feature);
    Element whole = layer.info().table() ? feature : SelfContained.copy(view, false);
    gather(TreeView.of(whole), layer.record(ordinal), 0, geometries);
    sink.write(new Item("", whole, geometries, provenance));
    ordinal++;
  }

  /** Walks the tree and the stored record together, as only the record knows where links lead. */
  private void gather(TreeView view, byte[] record, int at, List<Item.Located> geometries) {
    if (Tokens.kind(record, at) == Tokens.GEOMETRY) {
      Shape shape = layer.shape(ordinal, Tokens.reference(record, at));

      if (shape != null) {
        geometries.add(new Item.Located(shape, view.element(), null, false));
      }
    } else if (!Gml.isAside(view.name())) {
      Iterator<TreeView> children = view.children().iterator();
      int end = Tokens.end(record, at);
      for (int child = Tokens.payload(record, at); child < end; child = Tokens.end(record, child)) {
        int kind = Tokens.kind(record, child);
        if (kind == Tokens.ELEMENT || kind == Tokens.GEOMETRY) {
          gather(children.next(), record, child, geometries);
        }
      }
    }
  }
}
