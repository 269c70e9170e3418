package org.geocache.etl.stage;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.geocache.GeoCacheException;
import org.geocache.column.Column;
import org.geocache.column.ColumnType;
import org.geocache.column.Columns;
import org.geocache.etl.document.ElementCopies;
import org.geocache.etl.document.XmlText;
import org.geocache.etl.extract.Extraction;
import org.geocache.etl.extract.Row;
import org.geocache.etl.job.SourceFaults;
import org.geocache.gml.Gml;
import org.geocache.gml.GmlWriter;
import org.geocache.xml.DocumentHandler;
import org.geocache.xml.Element;
import org.geocache.xml.Name;
import org.geocache.xml.Node;
import org.geocache.xml.Tag;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** Stages the rows of a table, and gives them the paper's shape: {@code Object} under a root. */
public final class TableStage {
  private static final Name OBJECT = Name.of("Object");
  private static final Name FID = Name.of("fid");

  private final Staging staging;
  private final DocumentHandler out;
  private final Map<String, Name> byField = new HashMap<>();
  private final Set<String> taken = new HashSet<>();
  private List<String> names = List.of();
  private List<@Nullable Name> elements = List.of();
  private final Map<String, Column> recorded = new LinkedHashMap<>();
  private long fid;

  public TableStage(Staging staging, DocumentHandler out) {
    this.staging = staging;
    this.out = out;
  }

  public void run(Extraction.Rows rows, String layer) throws IOException {
    List<Column> fields = rows.fields();
    if (fields != null) {
      adopt(fields);
      for (int i = 0; i < fields.size(); i++) {
        note(i, fields.get(i));
      }
      staging.fields.requireAllSeen();
    }
    out.open(
        new Tag(
            Name.of(XmlText.name(layer)), List.of(new Tag.Declaration("gml", Gml.GML)), List.of()));
    for (Row row = rows.next(); row != null; row = rows.next()) {
      staging.countRead();
      Element feature = null;
      try {
        feature = stage(row);
      } catch (GeoCacheException fault) {
        staging.reject(row.place(), fault, row::describe);
      }
      if (feature != null) {
        out.feature(feature);
      }
    }
    out.close();
    if (!recorded.isEmpty()) {
      out.content(new Columns(recorded.values()).toInstruction());
    }
  }

  private @Nullable Element stage(Row row) {
    if (row.fault() != null) {
      throw SourceFaults.bad(row.fault());
    }
    adopt(row.columns());
    if (!staging.passes(names, row.values())) {
      return null;
    }
    if (row.closedRing() && !staging.repairs) {
      throw SourceFaults.bad(Staging.OPEN_RING + "; loading with --repair closes it");
    }
    Geometry geometry = row.geometry();
    Element gml = null;
    String flaw = row.closedRing() ? Staging.OPEN_RING : null;
    if (geometry != null) {
      CrsRules.Route route = staging.crs.route(row.crs());
      geometry = route.apply(staging.oriented(geometry));
      String invalid = Validity.flaw(geometry, route.crs());
      flaw = invalid == null ? flaw : invalid;
      geometry =
          invalid != null && staging.repairs ? Validity.mend(geometry, route.crs()) : geometry;
      gml = GmlWriter.write(geometry, route.crs());
    }
    if (!staging.passes(geometry == null ? List.of() : List.of(geometry))) {
      return null;
    }
    List<Node> content = fields(row);
    if (gml != null) {
      content.add(gml);
    }
    Tag tag = Tag.of(OBJECT, new Tag.Attribute(FID, Long.toString(fid + 1)));
    Element feature = new Element(tag, content);
    if (staging.repeats(
        staging.dedupesWhole
            ? ElementCopies.identity(feature)
            : staging.fields.key(names, row.values()))) {
      return null;
    }
    fid++;
    noteTypes(row);
    staging.countStored(row.place(), flaw);
    return feature;
  }

  private void noteTypes(Row row) {
    for (int i = 0; i < names.size(); i++) {
      Column column = row.columns().get(i);
      String value = row.values().get(i);
      ColumnType type =
          value != null && column.type() == ColumnType.UNKNOWN
              ? ColumnType.of(value)
              : column.type();
      note(i, new Column(column.name(), type, column.role(), value == null));
    }
  }

  /** Widens the record of the field at a position. */
  private void note(int field, Column column) {
    Name element = elements.get(field);
    if (element != null) {
      recorded.merge(element.local(), column.named(element.local()), Column::or);
    }
  }

  private List<Node> fields(Row row) {
    List<Node> content = new ArrayList<>(names.size() + 1);
    for (int i = 0; i < names.size(); i++) {
      String value = row.values().get(i);
      Name element = elements.get(i);
      if (value != null && element != null) {
        int forbidden = XmlText.forbidden(value);
        if (forbidden >= 0) {
          staging.warnings.add(
              "values with characters that XML forbids",
              "%s: %s has the character U+%04X, which XML forbids; U+FFFD stands in its place"
                  .formatted(row.place(), element.local(), forbidden));
        }
        content.add(Element.of(element, forbidden < 0 ? value : XmlText.cleaned(value)));
      }
    }
    return content;
  }

  /** Gives each field its element. Fields that need no mapping choose their names first. */
  private void adopt(List<Column> columns) {
    List<String> fields = columns.stream().map(Column::name).toList();
    if (fields.equals(names)) {
      return;
    }
    staging.fields.see(fields);
    List<@Nullable Name> chosen = new ArrayList<>();
    fields.forEach(field -> chosen.add(null));
    Map<String, Integer> occurrences = new HashMap<>();
    for (boolean legal : new boolean[] {true, false}) {
      for (int i = 0; i < fields.size(); i++) {
        String field = fields.get(i);
        String wanted = staging.fields.renamed(field);
        if (staging.fields.isSelected(field) && XmlText.name(wanted).equals(wanted) == legal) {
          String key = occurrences.merge(field, 1, Integer::sum) + " " + field;
          chosen.set(i, byField.computeIfAbsent(key, unused -> freeName(field, wanted)));
        }
      }
    }
    names = fields;
    elements = chosen;
  }

  private Name freeName(String field, String wanted) {
    String base = XmlText.name(wanted);
    String name = base;
    for (int n = 2; !taken.add(name); n++) {
      name = base + "_" + n;
    }
    if (!name.equals(wanted)) {
      staging.warnings.add("the field " + SourceFaults.quote(field) + " is stored as " + name);
    }
    return Name.of(name);
  }
}
