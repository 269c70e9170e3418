package org.geocache.cli.mobile;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.geocache.GeoCacheException;
import org.geocache.GeoCacheException.Kind;
import org.jspecify.annotations.Nullable;

/**
 * The positions of a GPX or CSV file, in order.
 *
 * @param geographic whether they are longitudes and latitudes
 */
record Track(List<Fix> fixes, boolean geographic) {
  private static final long MAX_BYTES = 128 << 20;
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?+(\\d++\\.?+\\d*+|\\.\\d++)([eE][-+]?+\\d++)?+");

  /** A position, with its time if the file gives one. */
  record Fix(double x, double y, @Nullable Instant time) {}

  static Track read(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new GeoCacheException(Kind.INPUT, file + ": a folder, not a track");
    }
    if (Files.size(file) > MAX_BYTES) {
      throw new GeoCacheException(Kind.LIMIT, file + ": a track may be 128 MiB at most");
    }
    String name = file.toString().toLowerCase(Locale.ROOT);
    Track track = name.endsWith(".gpx") || name.endsWith(".xml") ? gpx(file) : CsvTrack.read(file);
    if (track.fixes.isEmpty()) {
      throw new GeoCacheException(Kind.INPUT, file + ": the track has no positions");
    }
    return track;
  }

  /** The track points; if there are none, the route points, or else the waypoints. */
  private static Track gpx(Path file) throws IOException {
    List<String> kinds = List.of("trkpt", "rtept", "wpt");
    List<List<Fix>> found = List.of(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    XMLInputFactory factory = XMLInputFactory.newFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    try (InputStream in = Files.newInputStream(file)) {
      XMLStreamReader xml = factory.createXMLStreamReader(in);
      while (xml.hasNext()) {
        if (xml.next() == XMLStreamConstants.START_ELEMENT && kinds.contains(xml.getLocalName())) {
          List<Fix> fixes = found.get(kinds.indexOf(xml.getLocalName()));
          fixes.add(point(xml, file + ":" + xml.getLocation().getLineNumber()));
        }
      }
    } catch (XMLStreamException e) {
      String line = e.getLocation() == null ? "" : ":" + e.getLocation().getLineNumber();
      String cause = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
      throw new GeoCacheException(Kind.INPUT, file + line + ": malformed GPX: " + cause, e);
    }
    return new Track(found.stream().filter(f -> !f.isEmpty()).findFirst().orElse(List.of()), true);
  }

  private static Fix point(XMLStreamReader xml, String place) throws XMLStreamException {
    double longitude = number(xml.getAttributeValue(null, "lon"), "lon", 180, place);
    double latitude = number(xml.getAttributeValue(null, "lat"), "lat", 90, place);
    Instant time = null;
    for (int depth = 1; depth > 0; ) {
      int event = xml.next();
      if (event == XMLStreamConstants.END_ELEMENT) {
        depth--;
      } else if (event == XMLStreamConstants.START_ELEMENT) {
        if (depth == 1 && xml.getLocalName().equals("time")) {
          time = time(xml.getElementText(), place);
        } else {
          depth++;
        }
      }
    }
    return new Fix(longitude, latitude, time);
  }

  static double number(@Nullable String text, String name, double largest, String place) {
    if (text == null || text.isBlank()) {
      throw new GeoCacheException(Kind.INPUT, place + ": " + name + " is missing");
    }
    if (!NUMBER.matcher(text.strip()).matches()) {
      throw wrong(place, name, text, "a number such as -12.5");
    }
    double value = Double.parseDouble(text.strip());
    if (Math.abs(value) > largest) {
      throw wrong(place, name, text, "within ±%.0f".formatted(largest));
    }
    return value;
  }

  /** Reads seconds, or an ISO 8601 time, which without an offset is UTC; null if it is blank. */
  static @Nullable Instant time(String text, String place) {
    String value = text.strip();
    if (value.isEmpty()) {
      return null;
    }
    if (NUMBER.matcher(value).matches()) {
      return Instant.ofEpochMilli(Math.round(1000 * number(value, "time in seconds", 1e11, place)));
    }
    try {
      TemporalAccessor time =
          DateTimeFormatter.ISO_DATE_TIME.parseBest(
              value.replaceFirst(" ", "T").replaceFirst("([-+]\\d\\d)(\\d\\d)$", "$1:$2"),
              OffsetDateTime::from,
              LocalDateTime::from);
      Instant instant =
          time instanceof LocalDateTime local
              ? local.toInstant(ZoneOffset.UTC)
              : Instant.from(time);
      return Instant.ofEpochMilli(instant.toEpochMilli());
    } catch (DateTimeException | ArithmeticException e) {
      throw wrong(place, "time", text, "seconds, or a time such as 2024-05-01T12:00:00Z");
    }
  }

  private static GeoCacheException wrong(String place, String name, String text, String wanted) {
    String quote = text.length() > 40 ? text.substring(0, 40) + "…" : text;
    return new GeoCacheException(
        Kind.INPUT, "%s: %s must be %s, not '%s'".formatted(place, name, wanted, quote));
  }
}
