package org.geocache.query.answer;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.geocache.answer.Item;
import org.geocache.functions.GeoFunctions;
import org.geocache.geometry.Shape;
import org.geocache.gml.Gml;
import org.geocache.gml.GmlException;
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
    if (Gml.isPositions(view.name()) || isGeometry(view, origin) || reader.isLink(source)) {
      Shape shape = shapeOf(source);
      String layer = origin == null ? null : origin.reader().layer().info().name();
      boolean cached = origin != null && origin.reader().isProbed(origin.ordinal());
      if (shape != null) {
        found.add(new Item.Located(shape, view.element(), layer, cached));
      }
      return;
    }
    List<TreeView> children = view.children();
    List<TreeNode> stored = origin == null || children.isEmpty() ? null : origin.children();
    for (int i = 0; i < children.size(); i++) {
      if (!Gml.isAside(children.get(i).name())) {
        collect(children.get(i), stored == null ? null : stored.get(i));
      }
    }
  }

  /** An element that the query has put around copied positions leaves them to stand for theirs. */
  private boolean isGeometry(TreeView view, @Nullable TreeNode origin) {
    if (origin != null) {
      return Gml.isGeometry(origin);
    }
    return Gml.isGeometry(view.name())
        || (Gml.isGeometry(view)
            && view.children().stream().noneMatch(child -> origins.containsKey(child.element())));
  }

  /** A list of positions stands for its geometry, if it is all that the geometry has. */
  private @Nullable Shape shapeOf(ElementView source) {
    if (Gml.isPositions(source.name())) {
      ElementView owner = GmlReader.owner(source);
      if (!(source instanceof TreeNode)
          || owner.equals(source)
          || !owner.text().strip().equals(source.text().strip())) {
        Referenced read = reader.readPositions(source);
        return Shape.of(read.geometry(), read.crs());
      }
    }
    try {
      return TreeNode.geometryOf(List.of(source), functions);
    } catch (GmlException e) {
      // An item from eXist no longer shows that it was stored, and its layer's warning counts it.
      if (e.reason() == GmlException.Reason.MALFORMED) {
        throw e;
      }
      return null;
    }
  }
}
