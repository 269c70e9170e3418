package org.geocache.query.answer;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.geocache.answer.Item;
import org.geocache.functions.GeoFunctions;
import org.geocache.geometry.Shape;
import org.geocache.gml.Gml;
import org.geocache.gml.GmlReader;
import org.geocache.gml.Referenced;
import org.geocache.gml.TreeView;
import org.geocache.semantic.tree.TreeNode;
import org.geocache.xml.Element;
import org.geocache.xml.ElementView;
import org.jspecify.annotations.Nullable;

/** Finds the geometries of an item. One that is a copy of a stored one is taken from its layer. */
final class ItemGeometries {
  private final Map<Element, TreeNode> origins;
  private final GeoFunctions functions;
  private final GmlReader reader;
  private final List<Item.Located> found = new ArrayList<>(1);

  /** {@code origins} has the stored element for the outermost element of each copy. */
  ItemGeometries(Map<Element, TreeNode> origins, GeoFunctions functions) {
    this.origins = origins;
    this.functions = functions;
    reader = functions.reader();
  }

  List<Item.Located> of(Element item) {
    collect(TreeView.of(item), null);
    return found;
  }

  private void collect(TreeView view, @Nullable TreeNode inCopy) {
    TreeNode origin = inCopy != null ? inCopy : origins.get(view.element());
    ElementView source = origin != null ? origin : view;
    if (Gml.isPositions(view.name()) || Gml.isGeometry(view.name()) || reader.isLink(source)) {
      String layer = origin == null ? null : origin.reader().layer().info().name();
      boolean cached = origin != null && origin.reader().isProbed(origin.ordinal());
      found.add(new Item.Located(shapeOf(source), view.element(), layer, cached));
      return;
    }
    List<TreeView> children = view.children();
    List<TreeNode> stored = origin == null || children.isEmpty() ? null : origin.children();
    for (int i = 0; i < children.size(); i++) {
      if (!Gml.is(children.get(i).name(), "boundedBy")) {
        collect(children.get(i), stored == null ? null : stored.get(i));
      }
    }
  }

  /** A list of positions stands for its geometry, if it is all that the geometry has. */
  private Shape shapeOf(ElementView source) {
    if (Gml.isPositions(source.name())) {
      ElementView owner = requireNonNull(reader.locate(source));
      if (!(source instanceof TreeNode)
          || owner.equals(source)
          || !owner.text().strip().equals(source.text().strip())) {
        Referenced read = reader.readPositions(source);
        return Shape.of(read.geometry(), read.crs());
      }
    }
    return requireNonNull(TreeNode.geometryOf(List.of(source), functions));
  }
}
