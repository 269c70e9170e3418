package org.geocache.etl.extract.geojson;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.geocache.etl.extract.Warnings;
import org.geocache.etl.job.SourceFaults;
import org.jspecify.annotations.Nullable;

/**
 * What a JSON object says besides its features: that the service failed, or that there are more
 * pages. It knows the members of ArcGIS, OGC API, GeoServer and RFC 9457.
 */
final class ServiceReply {
  private static final int MAX_VALUES = 200;
  private static final int MAX_QUOTED_CHARS = 500;

  private static final Pattern COMPLAINT = Pattern.compile("(errors?|exceptions?)([./].*)?");
  private static final Pattern WORDS =
      Pattern.compile(
          "(.*\\.)?(messages?|description|details?|title|text|reason|errors?|error_description|exceptions?)");
  private static final Pattern CODE =
      Pattern.compile("(.*\\.)?(code|status|statuscode|exceptioncode)");
  private static final Pattern APPENDED =
      Pattern.compile(
          "(?i)<(\\w+:)?\\w*Exception|<html|<!doctype html|\\{\\s*\"(errors?|exceptions?|code)\"\\s*:");

  /** A scalar, under the names of the members around it, in lower case and joined by dots. */
  private record Value(String path, String text) {}

  private final List<Value> values = new ArrayList<>();

  /** Reads the value of a member. */
  void read(String path, JsonParser json) throws IOException {
    if (values.size() >= MAX_VALUES && path.indexOf('.') > 0) {
      json.skipChildren();
    } else if (json.isExpectedStartObjectToken()) {
      for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
        json.nextToken();
        read(path + "." + key.toLowerCase(Locale.ROOT), json);
      }
    } else if (json.isExpectedStartArrayToken()) {
      while (json.nextToken() != JsonToken.END_ARRAY) {
        read(path, json);
      }
    } else if (json.currentToken() != JsonToken.VALUE_NULL
        && json.currentToken() != JsonToken.VALUE_FALSE
        && !json.getText().isBlank()
        && values.size()
            < (path.indexOf('.') > 0 || COMPLAINT.matcher(path).matches()
                ? MAX_VALUES
                : 2 * MAX_VALUES)) {
      values.add(new Value(path, json.getText()));
    }
  }

  /** Refuses an object that is no GeoJSON, if it is an error. */
  void refuseIfError() {
    boolean onlyWords =
        !values.isEmpty() && values.stream().allMatch(value -> WORDS.matcher(value.path).matches());
    boolean coded = has(CODE) && has(WORDS);
    if (has(COMPLAINT) || coded || onlyWords) {
      throw SourceFaults.bad("this is a server's error report: " + words(values));
    }
  }

  /** Refuses a collection that is incomplete, and warns of one that is a page. */
  void judge(long features, Warnings warnings) {
    List<Value> complaints =
        values.stream()
            .filter(value -> COMPLAINT.matcher(value.path).matches() && !value.text.equals("0"))
            .toList();
    if (!complaints.isEmpty()) {
      throw SourceFaults.bad(
          "the server reports an error, so the reply may be incomplete: " + words(complaints));
    }
    long returned = number("numberreturned|context\\.returned");
    if (returned > features) {
      throw SourceFaults.bad(
          "the reply is incomplete: it says that it has %s features, and has %s"
              .formatted(returned, features));
    }
    long matched = number("numbermatched|totalfeatures|context\\.matched");
    if (matched > features) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "this is one page of a reply, with %,d of %,d features; --append adds the other pages",
              features,
              matched));
    } else if (has(Pattern.compile("(properties\\.)?exceededtransferlimit"))) {
      warnings.add(
          "this is one page of a reply: the server has more features (exceededTransferLimit); --append adds the other pages");
    } else if (matched < 0
        && values.stream()
            .anyMatch(
                value ->
                    value.path.equals("links.rel") && value.text.matches("next|prev(ious)?"))) {
      warnings.add(
          "this is one page of a reply, and links to another; --append adds the other pages");
    }
  }

  /** What a server said when it broke off, given the end of its reply; null if it said nothing. */
  static @Nullable String lastWords(String tail) {
    Matcher start = APPENDED.matcher(tail);
    if (!start.find()) {
      return null;
    }
    String rest = tail.substring(start.start());
    if (rest.startsWith("<")) {
      return shortened(
          rest.replace("<![CDATA[", "").replace("]]>", "").replaceAll("<[^<>]*>", " "));
    }
    ServiceReply reply = new ServiceReply();
    try (JsonParser json = new JsonFactory().createParser(rest)) {
      json.nextToken();
      reply.read("reply", json);
      return reply.has(WORDS) && json.nextToken() == null ? words(reply.values) : null;
    } catch (IOException partOfTheData) {
      return null;
    }
  }

  private boolean has(Pattern path) {
    return values.stream().anyMatch(value -> path.matcher(value.path).matches());
  }

  private long number(String path) {
    return values.stream()
        .filter(value -> value.path.matches(path) && value.text.matches("\\d{1,18}"))
        .mapToLong(value -> Long.parseLong(value.text))
        .findFirst()
        .orElse(-1);
  }

  private static String words(List<Value> values) {
    String words = joined(values, WORDS);
    String code = joined(values, CODE);
    return shortened(
        words.isEmpty()
            ? joined(values, Pattern.compile(".*"))
            : code.isEmpty() ? words : words + " (" + code + ")");
  }

  private static String joined(List<Value> values, Pattern path) {
    return values.stream()
        .filter(value -> path.matcher(value.path).matches())
        .map(Value::text)
        .distinct()
        .collect(Collectors.joining("; "));
  }

  private static String shortened(String text) {
    String line = text.replaceAll("[\\s\\p{Cc}]+", " ").strip();
    return line.length() > MAX_QUOTED_CHARS ? line.substring(0, MAX_QUOTED_CHARS) + "…" : line;
  }
}
