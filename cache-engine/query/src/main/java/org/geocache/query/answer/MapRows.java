package org.geocache.query.answer;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import net.sf.saxon.ma.arrays.ArrayItem;
import net.sf.saxon.ma.map.KeyValuePair;
import net.sf.saxon.ma.map.MapItem;
import net.sf.saxon.om.FunctionItem;
import net.sf.saxon.om.GroundedValue;
import net.sf.saxon.om.Item;
import net.sf.saxon.om.NodeInfo;
import net.sf.saxon.type.Type;
import net.sf.saxon.value.Base64BinaryValue;
import net.sf.saxon.value.BooleanValue;
import net.sf.saxon.value.IntegerValue;
import net.sf.saxon.value.NumericValue;
import net.sf.saxon.value.StringValue;
import org.geocache.GeoCacheException;
import org.geocache.answer.Field;
import org.geocache.column.ColumnType;
import org.geocache.column.Numerals;
import org.geocache.functions.GeoFunctions;
import org.geocache.geometry.Shape;
import org.geocache.gml.Gml;
import org.geocache.query.node.GeometryNode;
import org.geocache.query.node.Nodes;
import org.geocache.query.node.StoredNode;
import org.geocache.query.parse.XmlNames;
import org.geocache.xml.Name;

/**
 * Writes maps as rows. A map has no order, so the columns are in that of the keys in the query's
 * text, and computed keys come last, sorted.
 */
public final class MapRows {
  private static final Name ROW = Name.of("Object");
  private static final int MAX_KEYS = 10_000;

  private final String query;
  private final Map<String, Integer> places = new ConcurrentHashMap<>(0);

  public MapRows(String query) {
    this.query = query;
  }

  /** Writes an element with a child for each value, and returns the values that are no geometry. */
  List<Field> write(MapItem map, Answer answer, GeoFunctions functions, LayerColumns columns) {
    List<Field> cells = new ArrayList<>(map.size());
    Set<String> taken = new HashSet<>();
    answer.startElement(ROW);
    for (KeyValuePair entry : entries(map)) {
      String key = entry.key.getStringValue();
      if (!taken.add(key)) {
        throw new GeoCacheException(
            GeoCacheException.Kind.QUERY, "SERE0022: two keys of a map are written " + key);
      }
      answer.startElement(Name.of(XmlNames.like(key)));
      List<NodeInfo> geometries = geometries(entry.value, functions);
      geometries.forEach(answer::copy);
      if (geometries.isEmpty()) {
        Field cell = cell(key, entry.value, columns);
        answer.text(cell.value());
        cells.add(cell);
      }
      answer.endElement();
    }
    answer.endElement();
    return cells;
  }

  private List<KeyValuePair> entries(MapItem map) {
    List<KeyValuePair> entries = new ArrayList<>(map.size());
    map.keyValuePairs().forEach(entries::add);
    entries.sort(
        Comparator.comparing(
            entry -> entry.key.getStringValue(),
            Comparator.comparingInt(this::placeOf).thenComparing(Comparator.naturalOrder())));
    return entries;
  }

  private int placeOf(String key) {
    if (places.size() > MAX_KEYS) {
      places.clear();
    }
    return places.computeIfAbsent(
        key,
        unused -> {
          Matcher written =
              Pattern.compile("[\"']" + Pattern.quote(key) + "[\"']\\s*:").matcher(query);
          return written.find() ? written.start() : Integer.MAX_VALUE;
        });
  }

  /** The GML of the geometry that each node stands for. */
  private static List<NodeInfo> geometries(GroundedValue value, GeoFunctions functions) {
    List<NodeInfo> found = new ArrayList<>(0);
    for (Item item : value.asIterable()) {
      if (item instanceof NodeInfo node
          && (node.getNodeKind() == Type.ELEMENT || node.getNodeKind() == Type.DOCUMENT)) {
        Shape shape = Nodes.geometryWithHeights(node, functions);
        if (shape != null) {
          found.add(
              Gml.isGeometry(Nodes.name(node))
                  ? node
                  : GeometryNode.of(shape, node::getConfiguration));
        }
      }
    }
    return found;
  }

  private Field cell(String key, GroundedValue value, LayerColumns columns) {
    Item only = value.head();
    if (only == null) {
      return Field.absent(key);
    } else if (value.getLength() > 1 || only instanceof FunctionItem) {
      return new Field(key, json(value, new StringBuilder()).toString(), ColumnType.JSON);
    }
    ColumnType type =
        only instanceof StoredNode stored
            ? columns.of(stored.node().reader().layer().info().name()).typeOf(stored.getLocalPart())
            : only instanceof NumericValue && !(only instanceof IntegerValue)
                ? ColumnType.REAL
                : only instanceof StringValue text && !text.isUntypedAtomic()
                    ? ColumnType.TEXT
                    : only instanceof Base64BinaryValue ? ColumnType.BINARY : ColumnType.UNKNOWN;
    return new Field(key, only.getStringValue(), type);
  }

  private StringBuilder json(GroundedValue value, StringBuilder out) {
    Item only = value.getLength() == 1 ? value.head() : null;
    String separator = "";
    if (value.getLength() == 0) {
      return out.append("null");
    } else if (only instanceof MapItem map) {
      out.append('{');
      for (KeyValuePair entry : entries(map)) {
        json(entry.value, string(entry.key.getStringValue(), out.append(separator)).append(':'));
        separator = ",";
      }
      return out.append('}');
    } else if (only == null || only instanceof ArrayItem) {
      out.append('[');
      for (GroundedValue member :
          only instanceof ArrayItem array ? array.members() : value.asIterable()) {
        json(member, out.append(separator));
        separator = ",";
      }
      return out.append(']');
    } else if (only instanceof FunctionItem) {
      throw new GeoCacheException(
          GeoCacheException.Kind.QUERY, "SENR0001: a function cannot be printed");
    }
    String text = only.getStringValue();
    boolean bare =
        only instanceof BooleanValue || (only instanceof NumericValue && Numerals.isJson(text));
    return bare ? out.append(text) : string(text, out);
  }

  private static StringBuilder string(String text, StringBuilder out) {
    JsonStringEncoder.getInstance().quoteAsString(text, out.append('"'));
    return out.append('"');
  }
}
