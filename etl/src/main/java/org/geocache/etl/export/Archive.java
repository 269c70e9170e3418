package org.geocache.etl.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Map;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.geocache.AtomicFile;

/** A zip archive of a file and its companions, which share a stem. */
final class Archive {
  private Archive() {}

  /** Writes the members, given by what follows the stem in their names. */
  static void write(Table table, Map<String, AtomicFile.Content> members) throws IOException {
    OutputStream unclosed =
        new FilterOutputStream(table.export().out) {
          @Override
          public void write(byte[] bytes, int offset, int length) throws IOException {
            out.write(bytes, offset, length);
          }

          @Override
          public void close() throws IOException {
            flush();
          }
        };
    // After a failure it stays unfinished, so that no reader takes it for whole.
    ZipOutputStream zip = new ZipOutputStream(new BufferedOutputStream(unclosed, 1 << 15));
    zip.setLevel(Deflater.BEST_SPEED);
    for (Map.Entry<String, AtomicFile.Content> member : members.entrySet()) {
      zip.putNextEntry(new ZipEntry(table.name() + member.getKey()));
      OutputStream content = new BufferedOutputStream(zip, 1 << 15);
      member.getValue().writeTo(content);
      content.flush();
    }
    zip.close();
  }

  static AtomicFile.Content text(String text) {
    return out -> out.write(text.getBytes(UTF_8));
  }
}
