package org.geocache.etl.extract;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.geocache.etl.job.SourceFaults.bad;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.geocache.etl.job.Encodings;
import org.geocache.etl.job.LoadOptions;
import org.geocache.etl.job.SourceFaults;
import org.jspecify.annotations.Nullable;

/**
 * Decodes every text source, and never replaces a byte.
 *
 * <p>The encoding is that of a byte-order mark, else the user's, else an XML declaration's, else
 * UTF-8. Text that names none and turns out not to be UTF-8 is read as Windows-1252, with a
 * warning, for as long as it looks Western.
 */
public final class TextReader extends Reader {
  private static final Pattern DECLARED =
      Pattern.compile("\\s*<\\?xml[^>]*encoding\\s*=\\s*[\"']([^\"']+)[\"']");
  private static final int SMALL_FILE_CHARS = 1 << 20;

  private final InputStream in;
  private final Warnings warnings;
  private final ByteBuffer bytes = ByteBuffer.allocate(1 << 16);
  private final CharBuffer chars = CharBuffer.allocate(1 << 16).flip();
  private CharsetDecoder decoder;
  private boolean mayGuess;
  private boolean guessed;
  private boolean ended;
  private long line = 1;
  private char last;
  private long sinceRecord;
  private boolean limitsRecords;

  TextReader(InputStream in, @Nullable Charset given, Warnings warnings) throws IOException {
    this.in = in;
    this.warnings = warnings;
    bytes.limit(in.readNBytes(bytes.array(), 0, 200));
    byte[] head = Arrays.copyOf(bytes.array(), bytes.limit());
    Charset charset = Encodings.evident(head);
    charset = charset == null ? given : charset;
    charset = charset == null ? declared(head) : charset;
    mayGuess = charset == null;
    decoder = (charset == null ? UTF_8 : charset).newDecoder();
    while (fill() && chars.get(chars.position()) == '\uFEFF') {
      chars.get();
    }
  }

  /** The whole of a small file, such as a {@code .prj}. */
  public static String readAll(SourceFile entry) throws IOException {
    try (InputStream bytes = entry.open();
        Reader text = new TextReader(bytes, null, new Warnings())) {
      String all = head(text, SMALL_FILE_CHARS);
      if (all.length() == SMALL_FILE_CHARS) {
        throw SourceFaults.overLimit(entry.name() + " is longer than the limit of 1 MiB");
      }
      return all;
    }
  }

  /** Reads so many characters, or to the end. */
  public static String head(Reader text, int most) throws IOException {
    char[] buffer = new char[most];
    int length = 0;
    for (int read = 0; read >= 0 && length < most; length += Math.max(read, 0)) {
      read = text.read(buffer, length, most - length);
    }
    return new String(buffer, 0, length);
  }

  public static TextReader open(SourceFile entry, LoadOptions options, Extraction.Log log)
      throws IOException {
    InputStream bytes = entry.open(log);
    try {
      return new TextReader(bytes, options.encoding(), log.warnings);
    } catch (IOException | RuntimeException e) {
      bytes.close();
      throw e;
    }
  }

  /** Starts a record, which may be {@link Extraction#MAX_RECORD_CHARS} long. */
  public void startRecord() {
    limitsRecords = true;
    sinceRecord = 0;
  }

  @Override
  public int read(char[] buffer, int offset, int length) throws IOException {
    if (!fill()) {
      return -1;
    }
    int count = Math.min(length, chars.remaining());
    chars.get(buffer, offset, count);
    sinceRecord += count;
    if (limitsRecords && sinceRecord > Extraction.MAX_RECORD_CHARS) {
      throw SourceFaults.overLimit(
          "line %d: a record is longer than the limit of %d characters"
              .formatted(line, Extraction.MAX_RECORD_CHARS));
    }
    return count;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  private boolean fill() throws IOException {
    while (!chars.hasRemaining()) {
      chars.clear();
      CoderResult result = decoder.decode(bytes, chars, ended);
      chars.flip();
      if (chars.hasRemaining()) {
        inspect();
      } else if (result.isError()) {
        guess();
      } else if (ended) {
        return false;
      } else {
        bytes.compact();
        int read = in.read(bytes.array(), bytes.position(), bytes.remaining());
        ended = read < 0;
        bytes.position(bytes.position() + Math.max(read, 0)).flip();
      }
    }
    return true;
  }

  private void inspect() {
    int foreign = guessed ? Encodings.unlikeWestern(last, chars) : -1;
    int end = foreign < 0 ? chars.limit() : foreign;
    char[] decoded = chars.array();
    int all = 0;
    for (int i = 0; i < end; i++) {
      all |= decoded[i];
      line += decoded[i] == '\n' ? 1 : 0;
    }
    mayGuess &= all < 0x80;
    last = decoded[chars.limit() - 1];
    if (foreign >= 0) {
      throw bad("line " + line + ": " + Encodings.notText(UTF_8));
    }
  }

  private void guess() {
    if (!mayGuess) {
      throw bad("line " + line + ": " + Encodings.notText(guessed ? UTF_8 : decoder.charset()));
    }
    warnings.add(Encodings.guessedWestern("line " + line));
    decoder = Encodings.WESTERN.newDecoder();
    mayGuess = false;
    guessed = true;
  }

  private static @Nullable Charset declared(byte[] head) {
    Matcher declaration = DECLARED.matcher(new String(head, ISO_8859_1));
    if (!declaration.lookingAt()) {
      return null;
    }
    Charset charset = Encodings.named(declaration.group(1));
    if (charset == null) {
      throw bad("line 1: unknown encoding " + SourceFaults.quote(declaration.group(1)));
    }
    // A declaration that can be read as ASCII is not in UTF-16, whatever it says.
    return charset.name().matches("UTF-(16|32).*") ? UTF_8 : charset;
  }
}
