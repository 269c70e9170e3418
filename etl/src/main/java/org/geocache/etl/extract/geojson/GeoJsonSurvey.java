package org.geocache.etl.extract.geojson;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.HashSet;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import org.geocache.column.Column;
import org.geocache.column.ColumnType;
import org.geocache.etl.extract.Warnings;
import org.geocache.etl.job.SourceFaults;
import org.jspecify.annotations.Nullable;

/**
 * A first pass over GeoJSON, for what must be known before the first feature. Members have no
 * order, so a collection may name its CRS, or its failure, last.
 */
final class GeoJsonSurvey {
  private static final Set<String> OWN_MEMBERS = Set.of("geometry", "coordinates", "geometries");

  private final Warnings warnings;
  private @Nullable String crs;
  private boolean surveyedCollection;
  private boolean anyIdProperty;
  private boolean anyIdDiffers;
  private boolean anyId;
  private final Set<String> likeIds = new HashSet<>();

  GeoJsonSurvey(Warnings warnings) {
    this.warnings = warnings;
  }

  /** Reads up to the end or to a fault of syntax, which the second pass reports in its turn. */
  void read(JsonParser json) throws IOException {
    try (json) {
      for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
        if (token == JsonToken.START_OBJECT) {
          object(json, json.getParsingContext().getParent().inRoot());
        }
      }
    } catch (JsonProcessingException reportedLater) {
      // What came before it has been seen.
    }
  }

  /** The CRS of the first collection. */
  @Nullable String crs() {
    return crs;
  }

  /**
   * The column of the features' ids; null if a property {@code id} has the same in every feature.
   */
  @Nullable Column idColumn() {
    if (anyId && anyIdProperty && !anyIdDiffers) {
      return null;
    }
    String name = anyIdProperty ? "feature_id" : "id";
    for (int n = 2; likeIds.contains(name); n++) {
      name = "feature_id_" + n;
    }
    return new Column(name, ColumnType.UNKNOWN, Column.Role.ID, false);
  }

  private void object(JsonParser json, boolean outermost) throws IOException {
    ServiceReply reply = new ServiceReply();
    long features = -1;
    boolean geoJson = false;
    String named = null;
    String id = null;
    String idProperty = null;
    for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
      String key = name.toLowerCase(Locale.ROOT);
      JsonToken value = json.nextToken();
      if (outermost && key.equals("features") && value == JsonToken.START_ARRAY) {
        features = features(json);
      } else if (outermost && key.equals("crs")) {
        named = GeoJsonRows.crs(json);
      } else if (outermost && key.matches("geometrytype|objectidfieldname")) {
        throw SourceFaults.bad("this is Esri's JSON, not GeoJSON; ask the service with f=geojson");
      } else if (key.equals("id")) {
        id = scalar(json);
      } else if (key.equals("properties") && value == JsonToken.START_OBJECT) {
        idProperty = properties(json, outermost ? reply : null);
      } else if (outermost && !OWN_MEMBERS.contains(key)) {
        geoJson |= key.equals("type") && json.getText().equalsIgnoreCase("Feature");
        reply.read(key, json);
      } else {
        geoJson = true;
        json.skipChildren();
      }
    }
    if (features >= 0) {
      crs = surveyedCollection ? crs : named;
      surveyedCollection = true;
      reply.judge(features, warnings);
    } else if (outermost && !geoJson) {
      reply.refuseIfError();
    } else {
      anyId |= id != null;
      anyIdProperty |= idProperty != null;
      anyIdDiffers |= !Objects.equals(id, idProperty);
    }
  }

  private long features(JsonParser json) throws IOException {
    long count = 0;
    for (; json.nextToken() != JsonToken.END_ARRAY; count++) {
      if (json.isExpectedStartObjectToken()) {
        object(json, false);
      } else {
        json.skipChildren();
      }
    }
    return count;
  }

  /** Returns the property {@code id}. ArcGIS puts its mark of a page among a collection's. */
  private @Nullable String properties(JsonParser json, @Nullable ServiceReply reply)
      throws IOException {
    String id = null;
    for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
      json.nextToken();
      if (name.equals("id")) {
        id = Objects.requireNonNullElse(scalar(json), "null");
      } else if (reply != null && name.equals("exceededTransferLimit")) {
        reply.read("properties.exceededtransferlimit", json);
      } else {
        if (name.startsWith("feature_id")) {
          likeIds.add(name);
        }
        json.skipChildren();
      }
    }
    return id;
  }

  /** A value with its kind, so that 1 differs from "1"; null for null. */
  private static @Nullable String scalar(JsonParser json) throws IOException {
    JsonToken token = json.currentToken();
    String text =
        token.isStructStart() ? "" + json.currentLocation().getCharOffset() : json.getText();
    json.skipChildren();
    return token == JsonToken.VALUE_NULL ? null : token + text;
  }
}
