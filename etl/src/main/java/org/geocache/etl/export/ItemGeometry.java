package org.geocache.etl.export;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.geocache.answer.Item;
import org.geocache.geometry.Shape;
import org.geocache.gml.Gml;
import org.geocache.gml.GmlException;
import org.geocache.gml.GmlReader;
import org.geocache.gml.Referenced;
import org.geocache.gml.TreeView;
import org.geocache.xml.Element;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** Reads an item's geometries again from its GML, since a shape has no heights. */
final class ItemGeometry {
  private final Item item;
  private final GmlReader reader;
  private @Nullable IdentityHashMap<Element, TreeView> views;

  ItemGeometry(Item item, GmlReader reader) {
    this.item = item;
    this.reader = reader;
  }

  /** With its heights and faces, unless those depend on the document that the item came from. */
  Geometry withHeights(Item.Located located) {
    Referenced read = read(located, TreeView.of(located.element()));
    read = read == null ? readInItem(located) : read;
    return read == null ? located.shape().geometry() : read.geometry();
  }

  /** Whether it is a geometry that needs nothing from outside the item. */
  boolean standsAlone(Item.Located located) {
    if (!Gml.isGeometry(located.element())) {
      return false;
    }
    Referenced read =
        isSolid(located) ? readInItem(located) : read(located, TreeView.of(located.element()));
    return read != null && Objects.equals(read.crs(), located.shape().crs());
  }

  static boolean isSolid(Item.Located located) {
    String type = Gml.geometryType(TreeView.of(located.element()));
    return type != null && type.endsWith("Solid");
  }

  /** The geometry that the load chose for the feature; all of them if it chose none. */
  List<Item.Located> chosen() {
    Element root = item.element();
    List<Item.Located> all = item.geometries();
    String property =
        root == null || all.size() < 2 ? null : TreeView.of(root).instruction(Gml.CHOSEN_GEOMETRY);
    if (root == null || property == null) {
      return all;
    }
    IdentityHashMap<Element, Item.Located> byElement = new IdentityHashMap<>();
    all.forEach(located -> byElement.put(located.element(), located));
    GmlReader.Found found =
        reader.findIn(
            TreeView.of(root),
            property.strip(),
            view -> {
              Item.Located located = byElement.get(((TreeView) view).element());
              return located == null ? null : located.shape();
            });
    Item.Located one = found == null ? null : byElement.get(((TreeView) found.element()).element());
    return one == null ? all : List.of(one);
  }

  private @Nullable Referenced readInItem(Item.Located located) {
    Element root = item.element();
    if (views == null && root != null) {
      views = new IdentityHashMap<>();
      gather(TreeView.of(root), views);
    }
    TreeView view = views == null ? null : views.get(located.element());
    return view == null ? null : read(located, view);
  }

  private static void gather(TreeView view, Map<Element, TreeView> views) {
    views.put(view.element(), view);
    if (!Gml.isGeometry(view)) {
      view.children().forEach(child -> gather(child, views));
    }
  }

  /** Null unless it means there what it meant in its document. */
  private @Nullable Referenced read(Item.Located located, TreeView view) {
    try {
      Referenced read = reader.readWithHeights(view);
      Shape shape = located.shape();
      boolean same =
          Shape.of(read.geometry(), shape.crs()).equals(shape)
              || GmlReader.shapeOf(new Referenced(read.geometry(), shape.crs())).equals(shape);
      return same ? read : null;
    } catch (GmlException needsItsDocument) {
      return null;
    }
  }
}
