package org.geocache.etl.export;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.StreamReadConstraints;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.geocache.answer.Field;
import org.geocache.answer.Item;
import org.geocache.answer.ItemWriter;
import org.geocache.answer.Items;
import org.geocache.answer.OutputFormat;
import org.geocache.column.Column;
import org.geocache.column.ColumnType;
import org.geocache.column.Columns;
import org.geocache.column.Numerals;
import org.geocache.gml.Gml;
import org.geocache.xml.Element;
import org.jspecify.annotations.Nullable;

/** Flattens items into rows, gives each column one type, and has a format write the table. */
final class TableWriter implements ItemWriter {
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .streamReadConstraints(
              StreamReadConstraints.builder().maxStringLength(Integer.MAX_VALUE).build())
          .build();

  private final Export export;
  private final RowSpool spool;
  private final Map<String, Integer> positions = new HashMap<>();
  private final List<Column> columns = new ArrayList<>();
  private final Set<Columns> declared = new HashSet<>();
  private final RowGeometries geometries;
  private final BitSet fractional = new BitSet();
  private final Losses retyped = new Losses();

  private @Nullable String featureType;
  private boolean severalFeatureTypes;
  private boolean startsWithCollection;

  TableWriter(Export export, RowSpool spool) {
    this.export = export;
    this.spool = spool;
    geometries = new RowGeometries(export);
  }

  /** Gives the output all columns of a table in their order, whether they get values or not. */
  void declare(Columns table) {
    if (declared.add(table)) {
      for (Column column : table.all()) {
        int at = position(column);
        columns.set(at, columns.get(at).or(column));
      }
    }
  }

  @Override
  public void write(Item item) throws IOException {
    Element root = item.element();
    Columns table = root != null && Items.isRow(root) ? item.provenance().tableOf(root) : null;
    if (table != null) {
      declare(table);
    }
    SortedMap<Integer, String> values = new TreeMap<>();
    for (Field field : Field.typed(item)) {
      ColumnType type = typeOf(field);
      int at = position(new Column(field.name(), type));
      Column column = columns.get(at);
      if (column.type() != type) {
        columns.set(at, column.typed(column.type().or(type)));
      }
      if (type == ColumnType.REAL && !fractional.get(at) && Numerals.isJson(field.value())) {
        fractional.set(at, ColumnType.ofNumber(field.value()) == ColumnType.REAL);
      }
      if (field.present()) {
        values.put(at, field.value());
      } else {
        columns.set(at, new Column(column.name(), column.type(), column.role(), true));
      }
    }
    String name = root == null || Gml.isGeometry(root) ? "" : root.name().local();
    severalFeatureTypes |= featureType != null && !name.isEmpty() && !featureType.equals(name);
    featureType = name.isEmpty() ? featureType : name;
    startsWithCollection |=
        spool.size() == 0 && root != null && CollectionWriter.isCollection(root);
    spool.add(values, name, geometries.of(item));
  }

  private int position(Column column) {
    Integer at = positions.putIfAbsent(column.name(), columns.size());
    if (at == null) {
      columns.add(column);
    }
    return at == null ? columns.size() - 1 : at;
  }

  /** A document may have been edited or added to, so no declared type is taken on trust. */
  private ColumnType typeOf(Field field) {
    ColumnType stated = field.declared();
    boolean brokenJson =
        stated == ColumnType.JSON && !field.value().isEmpty() && !isJson(field.value());
    ColumnType type = brokenJson ? ColumnType.TEXT : stated.holding(field.value());
    if (type == ColumnType.TEXT && stated != type && stated != ColumnType.UNKNOWN) {
      retyped.add(field.name(), spool.size() + 1);
    }
    return type;
  }

  private static boolean isJson(String text) {
    try (JsonParser json = JSON.createParser(text)) {
      return json.nextToken() != null && json.skipChildren().nextToken() == null;
    } catch (IOException malformed) {
      return false;
    }
  }

  @Override
  public void finish() throws IOException {
    OutputFormat format = export.output.format();
    geometries.report();
    if (startsWithCollection && spool.size() == 1) {
      export.warn(
          "the answer is one element, and so one feature; return its children to get a feature for each");
    }
    retyped.report(export, "not of the column's type, so the column is written as text");
    int typeColumn = -1;
    if (severalFeatureTypes) {
      typeColumn = columns.size();
      columns.add(
          new Column(new UniqueNames(positions.keySet()).take("feature_type"), ColumnType.TEXT));
    }
    columns.replaceAll(
        column -> column.type() == ColumnType.UNKNOWN ? column.typed(ColumnType.TEXT) : column);
    Table table =
        new Table(
            export, columns, geometries.crs(), geometries.types, fractional, spool, typeColumn);
    switch (format) {
      case GEOJSON -> new GeoJsonWriter(table).write();
      case CSV -> new CsvWriter(table).write();
      case GPKG -> new GeoPackageWriter(table).write();
      case SHP -> new ShapefileWriter(table).write();
      default -> throw new IllegalStateException(format + " is no format of tables");
    }
  }
}
