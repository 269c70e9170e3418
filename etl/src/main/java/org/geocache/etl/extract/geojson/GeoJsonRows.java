package org.geocache.etl.extract.geojson;

import static org.geocache.etl.job.SourceFaults.bad;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.geocache.GeoCacheException;
import org.geocache.column.Column;
import org.geocache.column.ColumnType;
import org.geocache.crs.Crs;
import org.geocache.etl.extract.Extraction;
import org.geocache.etl.extract.GeometryBuilder;
import org.geocache.etl.extract.Row;
import org.geocache.etl.extract.SourceFile;
import org.geocache.etl.extract.TextReader;
import org.geocache.etl.extract.Warnings;
import org.geocache.etl.job.LoadOptions;
import org.geocache.etl.job.Setting;
import org.geocache.etl.job.SourceFaults;
import org.geocache.gml.SrsName;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * The features of GeoJSON: a collection, an array, or any sequence of features and geometries.
 *
 * <p>A file that is named as line-delimited is parsed a line at a time, so that a line that is not
 * JSON is one bad record. Coordinates are x, y, whatever a {@code crs} member says.
 */
public final class GeoJsonRows implements Extraction.Rows {
  private static final int TAIL_CHARS = 8192;

  private static final JsonFactory JSON =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .enable(JsonReadFeature.ALLOW_RS_CONTROL_CHAR)
          .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS)
          .streamReadConstraints(
              StreamReadConstraints.builder().maxStringLength(Extraction.MAX_RECORD_CHARS).build())
          .build();

  private final SourceFile entry;
  private final LoadOptions options;
  private final Warnings warnings;
  private final TextReader text;
  private final @Nullable BufferedReader lines;
  private JsonParser json;
  private @Nullable String declaredCrs;
  private final GeoJsonSurvey survey;
  private final @Nullable Column idColumn;

  /** Whether the parser is in an array of features, and that in a collection. */
  private boolean inArray;

  private boolean inCollection;
  private boolean sawCollection;
  private long linesBefore = -1;
  private long features;

  public GeoJsonRows(SourceFile entry, LoadOptions options, Extraction.Log log) throws IOException {
    this.entry = entry;
    this.options = options;
    warnings = log.warnings;
    boolean delimited = entry.extension().matches("(geo)?jsonl|geojsons|geojsonseq|nd(geo)?json");
    survey = survey(delimited);
    idColumn = survey.idColumn();
    text = TextReader.open(entry, options, log);
    lines = delimited ? new BufferedReader(text) : null;
    json = delimited ? JSON.createParser("") : JSON.createParser(text);
  }

  private GeoJsonSurvey survey(boolean delimited) throws IOException {
    GeoJsonSurvey found = new GeoJsonSurvey(warnings);
    try (TextReader ahead = TextReader.open(entry, options, new Extraction.Log())) {
      if (delimited) {
        BufferedReader each = new BufferedReader(ahead);
        for (String line = ""; line != null; line = each.readLine()) {
          found.read(JSON.createParser(line));
          ahead.startRecord();
        }
      } else {
        found.read(JSON.createParser(ahead));
      }
    }
    return found;
  }

  @Override
  public @Nullable List<Column> fields() {
    return null;
  }

  @Override
  public @Nullable Row next() throws IOException {
    String line = "";
    while (true) {
      try {
        text.startRecord();
        Row row = nextInText();
        if (row != null || lines == null) {
          return row;
        }
        line = lines.readLine();
        if (line == null) {
          return null;
        }
        linesBefore++;
        json = JSON.createParser(line);
      } catch (JsonProcessingException e) {
        GeoCacheException fault = syntax(e);
        if (lines == null) {
          String words = ServiceReply.lastWords(tail());
          if (words != null) {
            throw bad("the server broke off its reply: " + words, e);
          }
          JsonLocation at = e.getLocation() == null ? json.currentLocation() : e.getLocation();
          throw SourceFaults.at("line " + at.getLineNr() + ", column " + at.getColumnNr(), fault);
        }
        json = JSON.createParser("");
        inArray = false;
        inCollection = false;
        return Row.bad("line " + (linesBefore + 1), List.of(), List.of(line), fault.getMessage());
      }
    }
  }

  private @Nullable Row nextInText() throws IOException {
    for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
      if (token == JsonToken.END_ARRAY) {
        inArray = false;
        while (inCollection && json.nextFieldName() != null) {
          json.nextToken();
          json.skipChildren();
        }
        inCollection = false;
      } else if (token == JsonToken.START_ARRAY && !inArray) {
        inArray = true;
      } else if (token == JsonToken.START_OBJECT) {
        Row row = object();
        if (row != null) {
          return row;
        }
      } else {
        String place = place();
        json.skipChildren();
        return Row.bad(place, List.of(), List.of(json.getText()), "a feature is not an object");
      }
    }
    return null;
  }

  private String place() {
    long line = Math.max(0, linesBefore) + json.currentTokenLocation().getLineNr();
    return "line " + line + " (feature " + ++features + ")";
  }

  /** Reads a feature or geometry; of a collection, reads up to its features and returns null. */
  private @Nullable Row object() throws IOException {
    String place = place();
    List<Column> names = new ArrayList<>();
    List<@Nullable String> values = new ArrayList<>();
    GeoJsonGeometry itself = new GeoJsonGeometry();
    GeoJsonGeometry geometry = null;
    boolean feature = false;
    String id = null;
    ColumnType idType = ColumnType.UNKNOWN;
    String crs = null;
    for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
      String key = name.toLowerCase(Locale.ROOT);
      JsonToken value = json.nextToken();
      if (key.equals("features") && value == JsonToken.START_ARRAY && !inArray) {
        features--;
        inArray = true;
        inCollection = true;
        declaredCrs = crs == null && !sawCollection ? survey.crs() : crs;
        sawCollection = true;
        return null;
      }
      switch (key) {
        case "crs" -> crs = crs(json);
        case "id" -> {
          idType = type();
          id = value();
        }
        case "geometry" -> {
          feature = true;
          geometry = value == JsonToken.VALUE_NULL ? null : GeoJsonGeometry.read(json);
        }
        case "properties" -> {
          if (value != JsonToken.START_OBJECT) {
            json.skipChildren();
          }
          while (value == JsonToken.START_OBJECT && json.nextFieldName() != null) {
            String property = json.currentName();
            json.nextToken();
            boolean alsoId = idColumn == null && property.equals("id");
            names.add(
                new Column(
                    property, type(), alsoId ? Column.Role.BOTH : Column.Role.PROPERTY, false));
            values.add(value());
          }
        }
        default -> itself.member(key, json);
      }
    }
    if (id != null && idColumn != null) {
      names.add(0, idColumn.typed(idType));
      values.add(0, id);
    }
    geometry = feature || itself.type.equalsIgnoreCase("Feature") ? geometry : itself;
    try {
      GeometryBuilder shapes = new GeometryBuilder();
      Geometry built = geometry == null ? null : geometry.build(shapes, warnings);
      return new Row(place, names, values, built, crsOf(crs), shapes.closedRing(), null);
    } catch (GeoCacheException e) {
      return Row.bad(place, names, values, e.getMessage());
    }
  }

  private @Nullable String crsOf(@Nullable String own) {
    String named = own == null ? declaredCrs : own;
    return named == null && options.get(Setting.CRS) == null ? Crs.WGS84 : named;
  }

  /** The type of the value that the parser is at. */
  private ColumnType type() throws IOException {
    return switch (json.currentToken()) {
      case VALUE_NULL -> ColumnType.UNKNOWN;
      case VALUE_TRUE, VALUE_FALSE -> ColumnType.BOOLEAN;
      case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> ColumnType.ofNumber(json.getText());
      case VALUE_STRING -> ColumnType.ofString(json.getText());
      default -> ColumnType.JSON;
    };
  }

  /** A scalar as written; an array or object as JSON. */
  private @Nullable String value() throws IOException {
    if (json.currentToken().isScalarValue()) {
      return json.currentToken() == JsonToken.VALUE_NULL ? null : json.getText();
    }
    StringWriter nested = new StringWriter();
    try (JsonGenerator copy = JSON.createGenerator(nested)) {
      for (int depth = 0; ; json.nextToken()) {
        JsonToken token = json.currentToken();
        if (token.isNumeric()) {
          copy.writeNumber(json.getText());
        } else {
          copy.copyCurrentEvent(json);
        }
        depth += token.isStructStart() ? 1 : token.isStructEnd() ? -1 : 0;
        if (depth == 0) {
          break;
        }
      }
    }
    return nested.toString();
  }

  /** The {@code crs} of the 2008 format: a name, a code, or a link, which is not followed. */
  static @Nullable String crs(JsonParser json) throws IOException {
    String crs = json.currentToken() == JsonToken.VALUE_STRING ? json.getText() : null;
    for (int depth = json.currentToken().isStructStart() ? 1 : 0; depth > 0; ) {
      JsonToken token = json.nextToken();
      depth += token.isStructStart() ? 1 : token.isStructEnd() ? -1 : 0;
      if (token.isScalarValue()
          && String.valueOf(json.currentName()).matches("(?i)name|code|href")) {
        crs = json.getText();
      }
    }
    return crs == null ? null : SrsName.parse(crs).crs();
  }

  /** The end of the text, where a server that fails midway puts its excuse. */
  private String tail() throws IOException {
    try (TextReader again = TextReader.open(entry, options, new Extraction.Log())) {
      String before = "";
      String last = TextReader.head(again, TAIL_CHARS);
      while (last.length() == TAIL_CHARS) {
        before = last;
        last = TextReader.head(again, TAIL_CHARS);
      }
      return before + last;
    }
  }

  private static GeoCacheException syntax(JsonProcessingException e) {
    String cause =
        e.getOriginalMessage().replaceFirst("(?s) *\\((start marker|for \\w+ start).*", "");
    if (e instanceof StreamConstraintsException) {
      return SourceFaults.overLimit(cause.replaceFirst(", from `.*`", ""));
    }
    boolean cut = e instanceof JsonEOFException || cause.startsWith("Unexpected end-of-input");
    return bad(cut ? "the JSON is cut short" : "malformed JSON: " + cause, e);
  }

  @Override
  public void close() throws IOException {
    text.close();
  }
}
