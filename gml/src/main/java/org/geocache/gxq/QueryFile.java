package org.geocache.gxq;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.geocache.GeoCacheException;
import org.geocache.GeoCacheException.Kind;

/** Reads a {@code .gxq} file: queries separated by a line that holds only {@code ;;}. */
public final class QueryFile {
  private static final int MAX_BYTES = 128 << 20;
  private static final String BYTE_ORDER_MARK = "\uFEFF";

  /**
   * A query and its place.
   *
   * @param firstLine the file's line, from 1, that the text starts on
   */
  public record Entry(String text, int firstLine) {}

  private QueryFile() {}

  /** The file's text; see {@link #read(InputStream, String)}. */
  public static String read(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new GeoCacheException(Kind.INPUT, file + ": a folder, not a file of queries");
    }
    try (InputStream in = Files.newInputStream(file)) {
      return read(in, file.toString());
    }
  }

  /** Decodes UTF-8, UTF-16 or UTF-32, to text with LF line ends and no byte-order mark. */
  public static String read(InputStream in, String name) throws IOException {
    byte[] bytes = in.readNBytes(MAX_BYTES + 1);
    if (bytes.length > MAX_BYTES) {
      throw new GeoCacheException(Kind.LIMIT, name + ": a file of queries may be 128 MiB at most");
    }
    Charset charset = charset(bytes);
    CharBuffer chars = CharBuffer.allocate(bytes.length);
    boolean broken = charset.newDecoder().decode(ByteBuffer.wrap(bytes), chars, true).isError();
    String text = withLineFeeds(chars.flip().toString());
    int stop = text.indexOf('\0');
    if (broken || stop >= 0) {
      long line =
          1 + text.chars().limit(stop < 0 ? text.length() : stop).filter(c -> c == '\n').count();
      throw new GeoCacheException(
          Kind.INPUT,
          name + ":" + line + ": this is not " + charset + " text; save the file as UTF-8");
    }
    // Files that were joined with cat keep a mark at the start of each part.
    return ("\n" + text).replace("\n" + BYTE_ORDER_MARK, "\n").substring(1);
  }

  /** The queries in order. A part with nothing but space and comments is no query. */
  public static List<Entry> split(String text) {
    List<Entry> entries = new ArrayList<>();
    List<String> lines = text.lines().toList();
    int first = 0;
    for (int i = 0; i <= lines.size(); i++) {
      if (i == lines.size() || lines.get(i).strip().equals(";;")) {
        String query = String.join("\n", lines.subList(first, i)).stripTrailing();
        if (holdsCode(query)) {
          entries.add(new Entry(query, first + 1));
        }
        first = i + 1;
      } else if (i == first && lines.get(i).isBlank()) {
        first++;
      }
    }
    return entries;
  }

  private static boolean holdsCode(String text) {
    int depth = 0;
    int at = 0;
    while (at < text.length()) {
      if (text.startsWith("(:", at)) {
        depth++;
        at += 2;
      } else if (depth > 0 && text.startsWith(":)", at)) {
        depth--;
        at += 2;
      } else if (depth > 0 || Character.isWhitespace(text.charAt(at))) {
        at++;
      } else {
        return true;
      }
    }
    // A comment left open is a syntax error, which the user must see.
    return depth > 0;
  }

  private static String withLineFeeds(String text) {
    return text.replace("\r\n", "\n").replace('\r', '\n');
  }

  // A query starts with a mark or with ASCII, so the places of the zero bytes tell the encoding.
  private static Charset charset(byte[] bytes) {
    if (bytes.length >= 4 && bytes[0] == 0 && bytes[1] == 0) {
      return Charset.forName("UTF-32BE");
    }
    if (bytes.length >= 4 && bytes[2] == 0 && bytes[3] == 0) {
      return Charset.forName("UTF-32LE");
    }
    if (bytes.length >= 2 && (bytes[0] == 0 || (bytes[0] == -2 && bytes[1] == -1))) {
      return UTF_16BE;
    }
    if (bytes.length >= 2 && (bytes[1] == 0 || (bytes[0] == -1 && bytes[1] == -2))) {
      return UTF_16LE;
    }
    return UTF_8;
  }
}
