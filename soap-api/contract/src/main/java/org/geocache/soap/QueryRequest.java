package org.geocache.soap;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A query, and how to run it. Start from {@link #of}.
 *
 * @param variables values of external variables: String, Long, BigDecimal, Double or Boolean
 * @param map how to draw the answer: as the answer itself if the format is SVG, else beside it
 * @param warnings whether the report is to have the query's warnings
 */
public record QueryRequest(
    String xquery,
    Map<String, Object> variables,
    Format format,
    long offset,
    long limit,
    Mode mode,
    boolean explain,
    @Nullable MapOptions map,
    boolean warnings,
    FileOptions file) {
  public QueryRequest(
      String xquery,
      Map<String, Object> variables,
      Format format,
      long offset,
      long limit,
      Mode mode,
      boolean explain,
      @Nullable MapOptions map) {
    this(xquery, variables, format, offset, limit, mode, explain, map, false, FileOptions.DEFAULT);
  }

  /** Which parts of the engine take part. The answer is the same in all three. */
  public enum Mode {
    CACHED,
    /** Planned and index-driven, but the cache is neither read nor filled. */
    NO_CACHE,
    /** eXist alone. */
    PLAIN
  }

  private enum Type {
    STRING,
    INTEGER,
    DECIMAL,
    DOUBLE,
    BOOLEAN
  }

  public static QueryRequest of(String xquery) {
    return new QueryRequest(
        xquery, Map.of(), Format.XML, 0, Long.MAX_VALUE, Mode.CACHED, false, null);
  }

  public QueryRequest withVariable(String name, Object value) {
    Map<String, Object> more = new LinkedHashMap<>(variables);
    more.put(name, value);
    return new QueryRequest(
        xquery, more, format, offset, limit, mode, explain, map, warnings, file);
  }

  public QueryRequest withFormat(Format value) {
    return new QueryRequest(
        xquery, variables, value, offset, limit, mode, explain, map, warnings, file);
  }

  /** Leaves out the first {@code skipped} items, and returns at most {@code most}. */
  public QueryRequest withPage(long skipped, long most) {
    return new QueryRequest(
        xquery, variables, format, skipped, most, mode, explain, map, warnings, file);
  }

  public QueryRequest withMode(Mode value) {
    return new QueryRequest(
        xquery, variables, format, offset, limit, value, explain, map, warnings, file);
  }

  public QueryRequest withExplanation() {
    return new QueryRequest(
        xquery, variables, format, offset, limit, mode, true, map, warnings, file);
  }

  public QueryRequest withMap(MapOptions value) {
    return new QueryRequest(
        xquery, variables, format, offset, limit, mode, explain, value, warnings, file);
  }

  public QueryRequest withWarnings() {
    return new QueryRequest(
        xquery, variables, format, offset, limit, mode, explain, map, true, file);
  }

  public QueryRequest withFile(FileOptions value) {
    return new QueryRequest(
        xquery, variables, format, offset, limit, mode, explain, map, warnings, value);
  }

  /** Reads a {@code query} or an {@code explain}. */
  public static QueryRequest from(Message query) {
    Map<String, Object> variables = new LinkedHashMap<>();
    for (Message variable : query.children("variable")) {
      if (variables.put(variable.text("name"), valueOf(variable)) != null) {
        throw new GeoCacheFault(
            GeoCacheFault.Kind.INPUT, "$" + variable.text("name") + " is bound twice");
      }
    }
    long offset = query.longValue("offset", 0);
    long limit = query.longValue("limit", Long.MAX_VALUE);
    if (offset < 0 || limit < 0) {
      throw new GeoCacheFault(GeoCacheFault.Kind.INPUT, "<offset> and <limit> cannot be negative");
    }
    return new QueryRequest(
        query.text("xquery"),
        variables,
        query.choice("format", Format.XML),
        offset,
        limit,
        query.choice("mode", Mode.CACHED),
        query.flag("explain", false),
        query.has("map") ? MapOptions.from(query.child("map")) : null,
        query.flag("warnings", false),
        FileOptions.from(query));
  }

  private static Object valueOf(Message variable) {
    return switch (variable.choice("type", Type.STRING)) {
      case STRING -> variable.text("value");
      case INTEGER -> variable.longValue("value");
      case DECIMAL -> variable.parse("value", "a decimal number", QueryRequest::decimal);
      case DOUBLE -> variable.doubleValue("value");
      case BOOLEAN -> variable.parse("value", "true or false", Message::parseBoolean);
    };
  }

  // An exponent is not xs:decimal, and 1E999999999 would take minutes to print.
  private static BigDecimal decimal(String text) {
    if (text.length() > 1000 || text.contains("e") || text.contains("E")) {
      throw new IllegalArgumentException(text);
    }
    return new BigDecimal(text);
  }

  Message toMessage() {
    Message query = start("query");
    if (format != Format.XML) {
      query.add("format", format);
    }
    if (offset != 0) {
      query.add("offset", offset);
    }
    if (limit != Long.MAX_VALUE) {
      query.add("limit", limit);
    }
    if (mode != Mode.CACHED) {
      query.add("mode", mode);
    }
    if (explain) {
      query.add("explain", true);
    }
    if (warnings) {
      query.add("warnings", true);
    }
    file.addTo(query);
    return map == null ? query : query.add(map.toMessage());
  }

  Message start(String operation) {
    Message query = Message.of(operation).add("xquery", checked(xquery, "the query"));
    variables.forEach((name, value) -> query.add(variable(name, value)));
    return query;
  }

  private static Message variable(String name, Object value) {
    Message variable = Message.of("variable").add("name", name);
    if (value instanceof Long || value instanceof Integer) {
      return variable.add("value", value.toString()).add("type", Type.INTEGER);
    } else if (value instanceof BigDecimal decimal) {
      return variable.add("value", decimal.toPlainString()).add("type", Type.DECIMAL);
    } else if (value instanceof Number number) {
      return variable.add("value", number.doubleValue()).add("type", Type.DOUBLE);
    } else if (value instanceof Boolean truth) {
      return variable.add("value", truth.booleanValue()).add("type", Type.BOOLEAN);
    }
    return variable.add("value", checked(value.toString(), "$" + name));
  }

  // Sending a replacement would run another query than the one asked.
  private static String checked(String text, String what) {
    for (int i = 0; i < text.length(); i++) {
      if (!Message.isXml(text.charAt(i))) {
        throw new GeoCacheFault(
            GeoCacheFault.Kind.QUERY,
            String.format("%s holds U+%04X, which XML does not allow", what, (int) text.charAt(i)));
      }
    }
    return text;
  }
}
