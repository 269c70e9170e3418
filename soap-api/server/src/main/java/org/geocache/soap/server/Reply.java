package org.geocache.soap.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Base64;
import java.util.concurrent.atomic.AtomicLong;
import org.geocache.Cancellation;
import org.geocache.GeoCacheException;
import org.geocache.server.limit.Limits;
import org.geocache.server.limit.Spool;
import org.geocache.soap.GeoCacheFault;
import org.geocache.soap.Message;
import org.jspecify.annotations.Nullable;

/**
 * The content of a reply's element, as UTF-8, in constant memory.
 *
 * <p>A small reply stays in the buffer. A large one overflows to a spool, or, if the client asked
 * for a stream, to the client. Until then nothing has left, and a failure is a plain fault.
 */
final class Reply implements Closeable {
  private static final int BUFFER = 256 * 1024;
  private static final byte[] BREAK = "]]><![CDATA[".getBytes(UTF_8);
  private static final byte[] CARRIAGE_RETURN = "]]>&#13;<![CDATA[".getBytes(UTF_8);
  private static final byte[] REPLACEMENT = "\uFFFD".getBytes(UTF_8);

  /** Writes the envelope up to the content, and gives the stream for that. */
  interface Opener {
    OutputStream open() throws IOException;
  }

  /** Writes an element's text. */
  interface Text<T> {
    T writeTo(OutputStream utf8) throws IOException;
  }

  private final Opener opener;
  private final AtomicLong spoolRoom;
  private final Cancellation cancellation;
  private final long limit;
  private final boolean streamed;
  private byte[] buffer = new byte[2048];
  private int size;
  private long charged;
  private @Nullable Spool spool;
  private @Nullable OutputStream client;
  private String unclosed = "";

  Reply(
      Opener opener,
      AtomicLong spoolRoom,
      Cancellation cancellation,
      long limit,
      boolean streamed) {
    this.opener = opener;
    this.spoolRoom = spoolRoom;
    this.cancellation = cancellation;
    this.limit = limit;
    this.streamed = streamed;
  }

  /** Adds the children of {@code content}. */
  void add(Message content) throws IOException {
    StringBuilder xml = new StringBuilder();
    content.appendContent(xml);
    put(xml.toString());
  }

  /** Adds an element whose text counts towards the size limit. */
  <T> T addText(String element, Text<T> text) throws IOException {
    put("<" + element + "><![CDATA[");
    unclosed = "]]></" + element + ">";
    T result = text.writeTo(new CharacterData());
    put(unclosed);
    unclosed = "";
    return result;
  }

  /** Adds the element {@code answer}, in base 64 if its content is binary. */
  <T> T addAnswer(boolean binary, Text<T> content) throws IOException {
    return addText(
        "answer",
        out -> {
          if (!binary) {
            return content.writeTo(out);
          }
          OutputStream encoded = Base64.getEncoder().wrap(out);
          T result = content.writeTo(encoded);
          encoded.close();
          return result;
        });
  }

  /** Counts bytes towards the size limit. */
  void charge(long bytes) {
    charged += bytes;
    require(charged);
  }

  /** Ends the request if it was cancelled, or if so many bytes are over the size limit. */
  void require(long bytes) {
    if (bytes > limit) {
      cancellation.cancel(
          new GeoCacheException(
              GeoCacheException.Kind.LIMIT,
              "the answer passed the size limit of "
                  + Limits.describe(limit)
                  + "; ask for less, or for pages with offset and limit"));
    }
    cancellation.check();
  }

  boolean hasLeft() {
    return client != null;
  }

  /** Ends a streamed reply with its failure. */
  void breakOff(GeoCacheFault fault) throws IOException {
    put(unclosed);
    add(Message.of("").add(fault.toMessage()));
  }

  /** Sends all that has not left. */
  void send() throws IOException {
    if (client == null) {
      client = opener.open();
    }
    if (spool != null) {
      spool.copyTo(client);
    }
    client.write(buffer, 0, size);
    size = 0;
  }

  private void put(String markup) throws IOException {
    byte[] bytes = markup.getBytes(UTF_8);
    put(bytes, 0, bytes.length);
  }

  private void put(byte[] bytes, int offset, int length) throws IOException {
    for (int at = offset, end = offset + length; at < end; ) {
      if (size == BUFFER) {
        overflow();
      } else if (size == buffer.length) {
        buffer = Arrays.copyOf(buffer, Math.min(BUFFER, Math.max(4 * size, size + end - at)));
      }
      int count = Math.min(end - at, buffer.length - size);
      System.arraycopy(bytes, at, buffer, size, count);
      size += count;
      at += count;
    }
  }

  private void overflow() throws IOException {
    if (streamed) {
      try {
        send();
      } catch (IOException e) {
        cancellation.cancel(
            new GeoCacheException(GeoCacheException.Kind.CANCELLED, "the client left", e));
        throw e;
      }
    } else {
      if (spool == null) {
        spool = new Spool(spoolRoom);
      }
      spool.write(buffer, size);
      size = 0;
    }
  }

  @Override
  public void close() throws IOException {
    if (spool != null) {
      spool.close();
    }
  }

  /**
   * Writes into a CDATA section, which spares escaping an XML answer. It steps out of the section
   * for the two things that would not survive in it: {@code ]]>} and a carriage return.
   */
  private final class CharacterData extends OutputStream {
    private byte previous;

    @Override
    public void write(int one) throws IOException {
      write(new byte[] {(byte) one}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      charge(length);
      int from = offset;
      int end = offset + length;
      for (int i = offset; i < end; i++) {
        byte b = bytes[i];
        if (b == '>' && (i == offset ? previous : bytes[i - 1]) == ']') {
          put(bytes, from, i - from);
          put(BREAK, 0, BREAK.length);
          from = i;
        } else if ((b & 0xE0) == 0 && b != '\n' && b != '\t') {
          put(bytes, from, i - from);
          byte[] instead = b == '\r' ? CARRIAGE_RETURN : REPLACEMENT;
          put(instead, 0, instead.length);
          from = i + 1;
        }
      }
      put(bytes, from, end - from);
      if (length > 0) {
        previous = bytes[end - 1];
      }
    }
  }
}
