package org.geocache.etl.export;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.geocache.GeoCacheException;
import org.geocache.answer.Item;
import org.geocache.etl.document.ElementCopies;
import org.geocache.etl.document.FeatureViews;
import org.geocache.etl.document.SelfContained;
import org.geocache.etl.job.SourceFaults;
import org.geocache.geometry.Shape;
import org.geocache.gml.AxisOrder;
import org.geocache.gml.Gml;
import org.geocache.gml.GmlReader;
import org.geocache.gml.TreeView;
import org.geocache.warehouse.StoredLayer;
import org.geocache.warehouse.Tokens;
import org.geocache.xml.Element;

/**
 * Turns a layer's features into items. A table's {@code fid} is only their order, and is left out.
 */
final class FeatureItems extends FeatureViews {
  private static final GmlReader READER = new GmlReader(AxisOrder.EPSG);

  /** Takes the items. */
  interface Sink {
    void accept(Item item) throws IOException;
  }

  private final StoredLayer layer;
  private final boolean withGeometries;
  private final Sink sink;
  private int ordinal;

  FeatureItems(StoredLayer layer, boolean withGeometries, Sink sink) {
    this.layer = layer;
    this.withGeometries = withGeometries;
    this.sink = sink;
  }

  @Override
  public void feature(Element stored) throws IOException {
    boolean counted = Integer.toString(ordinal + 1).equals(stored.tag().attribute("", "fid"));
    Element feature =
        counted && layer.info().table() ? ElementCopies.with(stored, "fid", null) : stored;
    List<Item.Located> geometries = new ArrayList<>(1);
    if (withGeometries) {
      try {
        gather(view(feature), layer.record(ordinal), 0, geometries);
      } catch (GeoCacheException e) {
        throw SourceFaults.at("feature " + (ordinal + 1) + " can only be exported as GML", e);
      }
    }
    sink.accept(new Item("", feature, geometries));
    ordinal++;
  }

  /** Walks the tree and the stored record together, as only the record knows where links lead. */
  private void gather(TreeView view, byte[] record, int at, List<Item.Located> geometries) {
    if (Tokens.kind(record, at) == Tokens.GEOMETRY) {
      Shape shape = layer.shape(ordinal, Tokens.reference(record, at));
      boolean inherits = !layer.info().table() && Gml.isGeometry(view.name());
      Element element = inherits ? SelfContained.copy(view, false) : view.element();
      geometries.add(
          new Item.Located(shape == null ? READER.read(view) : shape, element, null, false));
    } else if (!Gml.is(view.name(), "boundedBy")) {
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
