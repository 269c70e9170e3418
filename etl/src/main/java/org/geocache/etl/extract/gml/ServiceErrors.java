package org.geocache.etl.extract.gml;

import static org.geocache.etl.job.SourceFaults.bad;

import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.geocache.GeoCacheException;
import org.geocache.xml.Name;
import org.jspecify.annotations.Nullable;

/**
 * The text of a document, watched for a service's error. A server that fails while it streams
 * writes its report wherever it has got to, so the XML may break before the report can be parsed.
 */
final class ServiceErrors extends FilterReader {
  private static final int MAX_SHOWN = 500;
  private static final int MAX_HEAD = 2000;
  private static final int MAX_SOUGHT = 1 << 17;

  private static final Pattern REPORT =
      Pattern.compile("<(?:[\\w.-]{1,30}:)?(?:Service)?ExceptionReport[\\s>]");
  private static final Pattern PAGE = Pattern.compile("(?i)<html[\\s>]|<!doctype html");
  private static final Pattern CODE =
      Pattern.compile("\\s(?:exceptionCode|code|locator)=[\"']([^\"'<]{1,200})");

  private final StringBuilder head = new StringBuilder();
  private final char[] recent = new char[MAX_SOUGHT];
  private long count;

  ServiceErrors(Reader text) {
    super(text);
  }

  @Override
  public int read(char[] buffer, int offset, int length) throws IOException {
    int read = super.read(buffer, offset, Math.min(length, MAX_SOUGHT / 2));
    if (read > 0) {
      head.append(buffer, offset, Math.min(read, MAX_HEAD - head.length()));
      int at = (int) (count % MAX_SOUGHT);
      int untilEnd = Math.min(read, MAX_SOUGHT - at);
      System.arraycopy(buffer, offset, recent, at, untilEnd);
      System.arraycopy(buffer, offset + untilEnd, recent, 0, read - untilEnd);
      count += read;
    }
    return read;
  }

  /** Throws if an element with this many ancestors shows that the document is no data. */
  void check(Name name, int depth) {
    String local = name.local();
    String namespace = name.namespace();
    boolean isError =
        switch (local) {
          case "ExceptionReport", "ServiceExceptionReport", "truncatedResponse" ->
              depth == 0 || namespace.isEmpty() || namespace.startsWith("http://www.opengis.net/");
          case "Fault" -> namespace.contains("soap") && namespace.contains("envelope");
          case "Error", "error", "Exception", "ServiceException", "WFS_Exception" -> depth == 0;
          default -> false;
        };
    if (isError) {
      String text = around();
      int at = text.lastIndexOf("<" + name.qualified());
      throw report(text.substring(Math.max(0, at)), depth == 0 || local.equals("Fault"));
    }
    if (depth > 0) {
      return;
    }
    if (local.equalsIgnoreCase("html")) {
      throw page(around());
    }
    if (local.endsWith("Capabilities")) {
      throw bad("this is a service's list of capabilities; its features come from GetFeature");
    }
    if (local.matches("(?i)kml|gpx|osm|svg")
        || name.is("http://www.w3.org/2001/XMLSchema", "schema")) {
      throw bad("this is not GML: its root element is " + local);
    }
  }

  /** What a service says near the place where the XML broke, if anything. */
  @Nullable GeoCacheException explanation() {
    String text = around();
    Matcher report = REPORT.matcher(text);
    if (report.find()) {
      return report(text.substring(report.start()), false);
    }
    Matcher page = PAGE.matcher(text);
    if (page.find()) {
      return page(text.substring(page.start()));
    }
    String start = head.toString().strip();
    return start.isEmpty() || start.startsWith("<")
        ? null
        : bad("this is not XML; it says: " + shown(start));
  }

  /** What was read last, and what comes next. */
  private String around() {
    int at = (int) (count % MAX_SOUGHT);
    StringBuilder text = new StringBuilder();
    if (count >= MAX_SOUGHT) {
      text.append(recent, at, MAX_SOUGHT - at);
    }
    text.append(recent, 0, at);
    char[] more = new char[MAX_SOUGHT / 2];
    try {
      for (int n, rest = more.length; rest > 0 && (n = in.read(more, 0, rest)) > 0; rest -= n) {
        text.append(more, 0, n);
      }
    } catch (IOException | GeoCacheException unreadable) {
      // What has been read must do.
    }
    return text.toString();
  }

  private static GeoCacheException report(String markup, boolean isWhole) {
    StringBuilder codes = new StringBuilder();
    Matcher code = CODE.matcher(markup);
    for (int i = 0; i < 2 && code.find(); i++) {
      codes.append(i == 0 ? " (" : ", ").append(code.group(1));
    }
    String words = shown(words(markup)) + codes + (codes.isEmpty() ? "" : ")");
    String what = isWhole ? "this is a server's error report" : "the server cut its reply short";
    return bad(words.isEmpty() ? what : what + ": " + words.strip());
  }

  private static GeoCacheException page(String markup) {
    String visible = markup.replaceAll("(?is)<(script|style)\\b.*?(</\\1>|\\z)", " ");
    return bad("this is not GML but a web page, which says: " + shown(words(visible)));
  }

  private static String words(String markup) {
    return markup
        .replace("<![CDATA[", "")
        .replace("]]>", "")
        .replaceAll("<[/!?\\w][^<>]*+>", " ")
        .replace("&lt;", "<")
        .replace("&gt;", ">")
        .replace("&quot;", "\"")
        .replaceAll("&apos;|&#0?39;", "'")
        .replace("&amp;", "&");
  }

  private static String shown(String text) {
    String line = text.replaceAll("[\\s\\p{Cc}]+", " ").strip();
    return line.length() > MAX_SHOWN ? line.substring(0, MAX_SHOWN) + "…" : line;
  }
}
