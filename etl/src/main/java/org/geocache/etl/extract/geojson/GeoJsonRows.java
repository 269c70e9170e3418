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
  private boolean searchedAhead;

  /** Whether the parser is in an array of features, and that in a collection. */
  private boolean inArray;

  private boolean inCollection;
  private long linesBefore = -1;
  private long features;

  public GeoJsonRows(SourceFile entry, LoadOptions options, Extraction.Log log) throws IOException {
    this.entry = entry;
    this.options = options;
    warnings = log.warnings;
    text = TextReader.open(entry, options, log);
    boolean delimited = entry.extension().matches("(geo)?jsonl|geojsons|geojsonseq|nd(geo)?json");
    lines = delimited ? new BufferedReader(text) : null;
    json = delimited ? JSON.createParser("") : JSON.createParser(text);
  }

  @Override
  public @Nullable List<String> fields() {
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
    List<String> names = new ArrayList<>();
    List<@Nullable String> values = new ArrayList<>();
    GeoJsonGeometry itself = new GeoJsonGeometry();
    GeoJsonGeometry geometry = null;
    boolean feature = false;
    String id = null;
    String crs = null;
    for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
      String key = name.toLowerCase(Locale.ROOT);
      JsonToken value = json.nextToken();
      if (key.equals("features") && value == JsonToken.START_ARRAY && !inArray) {
        features--;
        inArray = true;
        inCollection = true;
        declaredCrs = crs == null ? crsAfterFeatures() : crs;
        return null;
      }
      switch (key) {
        case "crs" -> crs = crs(json);
        case "id" -> id = value();
        case "geometry" -> {
          feature = true;
          geometry = value == JsonToken.VALUE_NULL ? null : GeoJsonGeometry.read(json);
        }
        case "properties" -> {
          if (value != JsonToken.START_OBJECT) {
            json.skipChildren();
          }
          while (value == JsonToken.START_OBJECT && json.nextFieldName() != null) {
            names.add(json.currentName());
            json.nextToken();
            values.add(value());
          }
        }
        default -> itself.member(key, json);
      }
    }
    if (id != null) {
      int own = names.indexOf("id");
      if (own < 0 || !id.equals(values.get(own))) {
        names.add(0, own < 0 ? "id" : "feature_id");
        values.add(0, id);
      }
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
  private static @Nullable String crs(JsonParser json) throws IOException {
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

  /** Members have no order, so a collection may name its CRS last. */
  private @Nullable String crsAfterFeatures() throws IOException {
    if (searchedAhead || lines != null) {
      return null;
    }
    searchedAhead = true;
    try (TextReader again = TextReader.open(entry, options, new Extraction.Log());
        JsonParser ahead = JSON.createParser(again)) {
      ahead.nextToken();
      for (String key = ahead.nextFieldName(); key != null; key = ahead.nextFieldName()) {
        ahead.nextToken();
        if (key.equalsIgnoreCase("crs")) {
          return crs(ahead);
        }
        ahead.skipChildren();
      }
    } catch (JsonProcessingException reportedInItsTurn) {
      return null;
    }
    return null;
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
