package org.geocache.etl.export;

import java.io.IOException;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.geocache.answer.Item;
import org.geocache.answer.ItemWriter;
import org.geocache.answer.Items;
import org.geocache.answer.Provenance;
import org.geocache.column.Column;
import org.geocache.column.ColumnType;
import org.geocache.column.Columns;
import org.geocache.gml.Gml;
import org.geocache.xml.Element;
import org.geocache.xml.Name;
import org.geocache.xml.Node;
import org.geocache.xml.Tag;
import org.geocache.xml.XmlWriter;
import org.jspecify.annotations.Nullable;

/**
 * Writes each item as a member of a {@code gml:FeatureCollection}. An answer that is one collection
 * is the document itself, so the first item waits for the second.
 */
final class CollectionWriter implements ItemWriter {
  private static final Name MEMBER = new Name("gml", Gml.GML, "featureMember");

  private final Export export;
  private final XmlWriter xml = new XmlWriter();
  private final Map<String, Column> columns = new LinkedHashMap<>();
  private final Set<Columns> tables = new HashSet<>();
  private @Nullable Element waiting;
  private boolean started;

  CollectionWriter(Export export) {
    this.export = export;
  }

  @Override
  public void write(Item item) throws IOException {
    Element root = item.element();
    Element feature =
        root == null
            ? Element.of(Name.of("value"), item.text())
            : StandaloneItems.element(item, root, export);
    if (root != null) {
      noteColumns(root, item.provenance());
    }
    if (!started && waiting == null && isCollection(feature)) {
      waiting = feature;
      return;
    }
    start();
    member(feature);
  }

  /** Notes the types of the stored fields, so that a load of the output has them. */
  private void noteColumns(Element root, Provenance provenance) {
    Columns own = provenance.tableOf(root);
    if (own != null && Items.isRow(root)) {
      if (tables.add(own)) {
        own.all().forEach(column -> columns.merge(column.name(), column, Column::or));
      }
      return;
    }
    for (Element field : root.children().isEmpty() ? List.of(root) : root.children()) {
      Columns table =
          Objects.requireNonNullElse(
              provenance.tableOf(field), own == null ? provenance.byName() : own);
      String name = field.name().local();
      if (table.typeOf(name) != ColumnType.UNKNOWN) {
        columns.merge(name, new Column(name, table.typeOf(name)), Column::or);
      }
    }
    if (own != null && isCollection(root)) {
      own.all().forEach(column -> columns.merge(column.name(), column, Column::or));
    }
  }

  @Override
  public void finish() throws IOException {
    if (waiting != null) {
      document(waiting);
      return;
    }
    start();
    xml.endElement();
    if (!columns.isEmpty()) {
      xml.node(new Columns(columns.values()).toInstruction());
    }
    xml.raw("\n");
    xml.drainTo(export.out);
  }

  private void start() throws IOException {
    if (!started) {
      started = true;
      xml.raw("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
      xml.startElement(new Name("gml", Gml.GML, "FeatureCollection"));
      xml.text("\n");
    }
    if (waiting != null) {
      member(waiting);
      waiting = null;
    }
  }

  private void member(Element feature) throws IOException {
    boolean bare = Gml.isGeometry(feature) || feature.children().isEmpty();
    xml.startElement(MEMBER);
    xml.node(bare ? new Element(Tag.of(Name.of("Object")), List.of(feature)) : feature);
    xml.endElement();
    xml.text("\n");
    if (xml.size() > 1 << 15) {
      xml.drainTo(export.out);
    }
  }

  private void document(Element collection) throws IOException {
    GmlExport document = new GmlExport(export.out);
    boolean hasMembers = collection.children().stream().anyMatch(CollectionWriter::isMember);
    document.open(collection.tag());
    for (Node node : collection.content()) {
      if (!hasMembers && node instanceof Element child && !Gml.isGml(child.name())) {
        document.feature(child);
      } else {
        document.content(node);
      }
    }
    document.close();
    if (!columns.isEmpty()) {
      document.content(new Columns(columns.values()).toInstruction());
    }
    document.finish();
  }

  /** Whether it has members, or holds nothing but features of one type. */
  static boolean isCollection(Element element) {
    if (Gml.isGeometry(element) || Gml.hasId(element.tag())) {
      return element.name().local().endsWith("FeatureCollection");
    }
    List<Element> children =
        element.children().stream().filter(child -> !Gml.is(child.name(), "boundedBy")).toList();
    if (element.name().local().endsWith("FeatureCollection")
        || children.stream().anyMatch(CollectionWriter::isMember)) {
      return true;
    }
    return !children.isEmpty()
        && (children.size() > 1 || Gml.hasId(children.get(0).tag()))
        && children.stream()
            .allMatch(
                child ->
                    child.name().equals(children.get(0).name())
                        && !child.children().isEmpty()
                        && !Gml.isGeometry(child));
  }

  private static boolean isMember(Element element) {
    String local = element.name().local();
    return !element.children().isEmpty()
        && (local.equals("member") || local.endsWith("Member") || local.endsWith("Members"));
  }
}
