package org.geocache.soap;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileNotFoundException;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;

/** An envelope and files as one MTOM package, read from disk while it is sent. */
record Mtom(String contentType, BodyPublisher body) {
  private static final String ROOT = "envelope@geocache";

  static String contentId(int file) {
    return "file" + file + "@geocache";
  }

  static Mtom of(byte[] envelope, List<Path> files) {
    String boundary = UUID.randomUUID().toString();
    List<BodyPublisher> parts = new ArrayList<>();
    parts.add(head("--" + boundary, "application/xop+xml; charset=UTF-8; type=\"text/xml\"", ROOT));
    parts.add(BodyPublishers.ofByteArray(envelope));
    for (int i = 0; i < files.size(); i++) {
      parts.add(head("\r\n--" + boundary, "application/octet-stream", contentId(i)));
      parts.add(content(files.get(i)));
    }
    parts.add(BodyPublishers.ofString("\r\n--" + boundary + "--\r\n", UTF_8));
    return new Mtom(
        "multipart/related; type=\"application/xop+xml\"; start-info=\"text/xml\"; "
            + ("start=\"<" + ROOT + ">\"; boundary=\"" + boundary + "\""),
        BodyPublishers.concat(parts.toArray(BodyPublisher[]::new)));
  }

  private static BodyPublisher head(String delimiter, String type, String id) {
    return BodyPublishers.ofString(
        delimiter
            + ("\r\nContent-Type: " + type)
            + "\r\nContent-Transfer-Encoding: binary"
            + ("\r\nContent-ID: <" + id + ">\r\n\r\n"),
        UTF_8);
  }

  private static BodyPublisher content(Path file) {
    try {
      if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
        throw new FileNotFoundException(file.toString());
      }
      return BodyPublishers.ofFile(file);
    } catch (FileNotFoundException e) {
      throw new GeoCacheFault(GeoCacheFault.Kind.INPUT, file + ": no readable file", 0, 0, e);
    }
  }
}
