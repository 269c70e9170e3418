package org.geocache.etl.stage;

import java.util.List;
import org.geocache.etl.document.ElementCopies;
import org.geocache.etl.document.XmlText;
import org.geocache.gml.Gml;
import org.geocache.gml.TreeView;
import org.geocache.xml.Element;
import org.geocache.xml.Name;
import org.geocache.xml.Tag;
import org.jspecify.annotations.Nullable;

/** The fields of a GML feature: every element and attribute outside geometries, by local name. */
record GmlFields(FieldRules rules) {
  static void gather(Element element, List<String> names, List<@Nullable String> values) {
    for (Tag.Attribute attribute : element.tag().attributes()) {
      names.add(attribute.name().local());
      values.add(attribute.value());
    }
    for (Element child : element.children()) {
      // A subtype of a geometry has fields of its own, beside GML's.
      if (!Gml.isGeometry(child.name()) && !(Gml.isGml(child.name()) && Gml.isGeometry(element))) {
        names.add(child.name().local());
        values.add(child.children().isEmpty() ? child.text().strip() : null);
        gather(child, names, values);
      }
    }
  }

  /** The feature with its fields selected and renamed. */
  Element changed(Element feature) {
    return Gml.isGeometry(feature)
        ? feature
        : ElementCopies.mapChildren(TreeView.of(feature), this::chosen);
  }

  /** A property stays if it is selected, or holds a selected field, a geometry or a link. */
  private @Nullable Element chosen(TreeView property) {
    if (Gml.is(property.name(), "boundedBy")) {
      return property.element();
    }
    return isWanted(property.element()) ? renamed(property) : null;
  }

  private boolean isWanted(Element element) {
    String href = element.tag().attribute(Gml.XLINK, "href");
    return rules.isSelected(element.name().local())
        || Gml.isGeometry(element)
        || (href != null && href.startsWith("#"))
        || element.children().stream().anyMatch(this::isWanted);
  }

  private Element renamed(TreeView view) {
    if (Gml.isGeometry(view)) {
      return view.element();
    }
    Tag tag = view.element().tag();
    String local = XmlText.name(rules.renamed(tag.name().local()));
    Name name = new Name(tag.name().prefix(), tag.name().namespace(), local);
    return new Element(
        new Tag(name, tag.declarations(), tag.attributes()),
        view.withChildren(this::renamed).content());
  }
}
