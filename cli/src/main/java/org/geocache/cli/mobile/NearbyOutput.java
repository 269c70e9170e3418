package org.geocache.cli.mobile;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import org.geocache.cli.command.ByteSize;
import org.geocache.cli.command.Terminal;
import org.geocache.gml.Wkt;
import org.geocache.mobile.Answer;
import org.geocache.mobile.Feature;
import org.jspecify.annotations.Nullable;

/** Prints {@code nearby}'s answers, and sums them up. */
final class NearbyOutput {
  private static final MathContext DIGITS = new MathContext(6);

  private final JsonFactory factory = new JsonFactory();
  private final Terminal terminal;
  private final boolean json;
  private @Nullable String lastFailure;
  private int positions;
  private int incomplete;
  private int withoutLink;
  private long features;
  private long cached;
  private long shared;
  private long sent;
  private long received;

  NearbyOutput(Terminal terminal, boolean json) {
    this.terminal = terminal;
    this.json = json;
  }

  void print(double x, double y, Answer answer) throws IOException {
    boolean complete = answer.status() == Answer.Status.COMPLETE;
    positions++;
    incomplete += complete ? 0 : 1;
    withoutLink += complete && answer.bytesSent() == 0 ? 1 : 0;
    features += answer.features().size();
    cached += answer.fromCache().size();
    shared += answer.fromCluster();
    sent += answer.bytesSent();
    received += answer.bytesReceived();
    String failure = answer.linkFailure();
    if (failure != null && !failure.equals(lastFailure)) {
      terminal.err().println("geocache: at position " + positions + ": " + failure);
      lastFailure = failure;
    }
    if (json) {
      terminal.println(json(x, y, answer));
    } else {
      printLines(x, y, answer);
    }
  }

  private void printLines(double x, double y, Answer answer) throws IOException {
    Set<Feature> fromCache = new HashSet<>(answer.fromCache());
    for (Answer.Pair pair : answer.pairs()) {
      double distance = pair.first().shape().distance(pair.second().shape());
      boolean both = fromCache.contains(pair.first()) && fromCache.contains(pair.second());
      terminal.println(line(both, distance, text(pair.first()) + "\t" + text(pair.second())));
    }
    if (answer.pairs().isEmpty()) {
      for (Feature feature : answer.features()) {
        terminal.println(line(fromCache.contains(feature), feature.distance(x, y), text(feature)));
      }
    }
  }

  private String line(boolean fromCache, double distance, String what) {
    String rounded = new BigDecimal(distance, DIGITS).stripTrailingZeros().toPlainString();
    return positions + "\t" + (fromCache ? "cache" : "link") + "\t" + rounded + "\t" + what;
  }

  private static String text(Feature feature) {
    StringJoiner fields = new StringJoiner(", ");
    feature.attributes().forEach((name, value) -> fields.add(name + "=" + value));
    return fields.toString().replaceAll("\\p{Cc}", " ");
  }

  private String json(double x, double y, Answer answer) throws IOException {
    Set<Feature> fromCache = new HashSet<>(answer.fromCache());
    StringWriter line = new StringWriter();
    try (JsonGenerator out = factory.createGenerator(line)) {
      out.writeStartObject();
      out.writeNumberField("n", positions);
      out.writeNumberField("x", x);
      out.writeNumberField("y", y);
      out.writeStringField("status", answer.status().name().toLowerCase(Locale.ROOT));
      out.writeBooleanField("layerChanged", answer.layerChanged());
      out.writeNumberField("fromCache", fromCache.size());
      out.writeNumberField("fromCluster", answer.fromCluster());
      out.writeNumberField("bytesSent", answer.bytesSent());
      out.writeNumberField("bytesReceived", answer.bytesReceived());
      out.writeArrayFieldStart("features");
      for (Feature feature : answer.features()) {
        write(feature, feature.distance(x, y), fromCache.contains(feature), out);
      }
      out.writeEndArray();
      out.writeArrayFieldStart("pairs");
      for (Answer.Pair pair : answer.pairs()) {
        out.writeArray(new int[] {pair.first().key(), pair.second().key()}, 0, 2);
      }
      out.writeEndArray();
      out.writeEndObject();
    }
    return line.toString();
  }

  private static void write(Feature feature, double distance, boolean cached, JsonGenerator out)
      throws IOException {
    out.writeStartObject();
    out.writeStringField("layer", feature.layer());
    out.writeNumberField("key", feature.key());
    out.writeNumberField("distance", distance);
    out.writeBooleanField("cached", cached);
    out.writeObjectFieldStart("attributes");
    for (Map.Entry<String, String> field : feature.attributes().entrySet()) {
      out.writeStringField(field.getKey(), field.getValue());
    }
    out.writeEndObject();
    out.writeStringField("wkt", Wkt.write(feature.shape().geometry()));
    out.writeEndObject();
  }

  /** Whether every answer was complete, and empty. */
  boolean foundNothing() {
    return features == 0 && incomplete == 0;
  }

  /** Prints the sums, and returns whether every answer was complete. */
  boolean finish() {
    terminal
        .err()
        .printf(
            Locale.ROOT,
            "Positions: %d (%d without the link, %d incomplete). Features: %d (%d from the cache,"
                + " %d from the cluster). Sent %s, received %s.%n",
            positions,
            withoutLink,
            incomplete,
            features,
            cached,
            shared,
            ByteSize.format(sent),
            ByteSize.format(received));
    return incomplete == 0;
  }
}
