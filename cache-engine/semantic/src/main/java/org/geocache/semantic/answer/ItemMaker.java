package org.geocache.semantic.answer;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.geocache.GeoCacheException;
import org.geocache.answer.Item;
import org.geocache.answer.ItemWriter;
import org.geocache.geometry.Shape;
import org.geocache.gml.Gml;
import org.geocache.gml.GmlReader;
import org.geocache.gml.Referenced;
import org.geocache.gml.TreeView;
import org.geocache.semantic.tree.Origins;
import org.geocache.xml.Element;
import org.geocache.xml.XmlParser;
import org.jspecify.annotations.Nullable;

/** Turns printed items into {@link Item}s with their geometries, for maps and other formats. */
public final class ItemMaker {
  private final ItemWriter writer;
  private final Origins origins;
  private final GmlReader reader;

  public ItemMaker(ItemWriter writer, Origins origins, GmlReader reader) {
    this.writer = writer;
    this.origins = origins;
    this.reader = reader;
  }

  void write(String text, boolean markup) {
    Element element = markup ? elementOf(text) : null;
    List<Item.Located> geometries = new ArrayList<>(1);
    if (element != null) {
      collect(TreeView.of(element), geometries);
    }
    try {
      writer.write(new Item(text, element, geometries));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  void finish() {
    try {
      writer.finish();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static @Nullable Element elementOf(String xml) {
    if (xml.startsWith("<") && !xml.startsWith("<!") && !xml.startsWith("<?")) {
      try {
        return XmlParser.parse(xml);
      } catch (GeoCacheException e) {
        if (e.kind() == GeoCacheException.Kind.LIMIT) {
          throw e;
        }
      }
    }
    // A comment, or a document node, which need not have exactly one element.
    List<Element> elements = XmlParser.parse("<item>" + xml + "</item>").children();
    return elements.size() == 1 ? elements.get(0) : null;
  }

  private void collect(TreeView view, List<Item.Located> geometries) {
    boolean positions = Gml.isPositions(view.name());
    if (positions || Gml.isGeometry(view.name()) || reader.isLink(view)) {
      Item.Located stored = origins.locate(view.element());
      geometries.add(
          stored != null
              ? stored
              : new Item.Located(read(view, positions), view.element(), null, false));
      return;
    }
    for (TreeView child : view.children()) {
      if (!Gml.is(child.name(), "boundedBy")) {
        collect(child, geometries);
      }
    }
  }

  private Shape read(TreeView view, boolean positions) {
    if (!positions) {
      return reader.read(view);
    }
    Referenced read = reader.readPositions(view);
    return Shape.of(read.geometry(), read.crs());
  }
}
