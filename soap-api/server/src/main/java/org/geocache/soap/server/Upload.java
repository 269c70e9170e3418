package org.geocache.soap.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.cxf.message.Attachment;
import org.geocache.server.limit.Failures;
import org.geocache.soap.GeoCacheFault;
import org.geocache.soap.Message;

/** The files of a load, in a private folder that goes when this is closed. */
final class Upload implements Closeable {

  private static final int MAX_FILES = 32;
  private static final int MAX_NAME_LENGTH = 240;

  private final Path folder = Files.createTempDirectory(Failures.UPLOAD_PREFIX);

  Upload() throws IOException {}

  /** Saves the request's files, and returns the first. Only the request itself supplies bytes. */
  Path receive(Message load, SoapCall call) throws IOException {
    load.child("file");
    if (load.children("file").size() > MAX_FILES) {
      throw wrong("a source has at most " + MAX_FILES + " files");
    }
    List<Path> files = new ArrayList<>();
    Map<String, Path> awaited = new HashMap<>();
    for (Message file : load.children("file")) {
      Path path = place(file.text("name"));
      String reference = file.child("data").attachment();
      if (files.contains(path)) {
        throw wrong(file.text("name") + " is sent twice");
      } else if (reference == null) {
        Files.write(path, file.bytes("data"));
      } else if (awaited.put(contentId(reference), path) != null) {
        throw wrong("two files share the attachment " + reference);
      }
      files.add(path);
    }
    boolean attached = !awaited.isEmpty();
    while (!awaited.isEmpty()) {
      if (!fromClient(call.attachments::hasNext)) {
        throw wrong("the request lacks the attachment cid:" + awaited.keySet().iterator().next());
      }
      Attachment part = fromClient(call.attachments::next);
      Path path = awaited.remove(part.getId());
      try (OutputStream out =
          path == null ? OutputStream.nullOutputStream() : Files.newOutputStream(path)) {
        copy(part.getDataHandler().getInputStream(), out, call);
      }
    }
    call.http.finishReading();
    if (attached && !call.http.hadLastBoundary()) {
      throw wrong("the upload is cut short: its last MIME boundary is missing");
    }
    return files.get(0);
  }

  private static void copy(InputStream in, OutputStream out, SoapCall call) throws IOException {
    byte[] buffer = new byte[64 * 1024];
    Reading<Integer> next = () -> in.read(buffer);
    for (int count = fromClient(next); count >= 0; count = fromClient(next)) {
      call.http.cancellation().check();
      out.write(buffer, 0, count);
    }
    in.close();
  }

  private interface Reading<T> {
    T read() throws IOException;
  }

  /** A failure to read is the client's, whereas a failure to write is the server's. */
  private static <T> T fromClient(Reading<T> reading) {
    try {
      return reading.read();
    } catch (GeoCacheFault fault) {
      throw fault;
    } catch (IOException | RuntimeException e) {
      throw new GeoCacheFault(
          GeoCacheFault.Kind.INPUT, "the upload is cut short or its MIME parts are wrong", 0, 0, e);
    }
  }

  private static String contentId(String reference) {
    try {
      if (reference.startsWith("cid:")) {
        return URLDecoder.decode(reference.substring(4).replace("+", "%2B"), UTF_8);
      }
    } catch (IllegalArgumentException e) {
      throw wrong(reference + " has a wrong % escape");
    }
    throw wrong("<data> can only refer to an attachment of the request, by cid:");
  }

  private Path place(String name) {
    try {
      boolean plain =
          !name.isBlank()
              && !List.of(".", "..").contains(name)
              && name.getBytes(UTF_8).length <= MAX_NAME_LENGTH
              && name.chars().noneMatch(c -> c < ' ' || c == '/' || c == '\\');
      if (plain && folder.equals(folder.resolve(name).getParent())) {
        return folder.resolve(name);
      }
    } catch (InvalidPathException e) {
      throw wrong("the server's file system cannot hold the name \"" + name + "\"");
    }
    throw wrong("\"" + name + "\" is not a plain file name");
  }

  private static GeoCacheFault wrong(String message) {
    return new GeoCacheFault(GeoCacheFault.Kind.INPUT, message);
  }

  @Override
  public void close() throws IOException {
    try (Stream<Path> all = Files.walk(folder)) {
      for (Path path : all.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(path);
      }
    }
  }
}
