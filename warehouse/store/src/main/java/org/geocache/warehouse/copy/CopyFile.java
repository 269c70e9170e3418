package org.geocache.warehouse.copy;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.io.UTFDataFormatException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.function.BooleanSupplier;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipException;
import org.geocache.GeoCacheException;
import org.geocache.warehouse.LayerInfo;
import org.geocache.warehouse.file.FileOutput;
import org.geocache.warehouse.file.NewerFormatException;

/**
 * The source of truth for one version of a layer, never changed once written: the magic, the
 * format's number, the layer's name, and its {@link Events} in gzip.
 */
public record CopyFile(Path file) {
  public static final int FORMAT = 1;

  private static final byte[] MAGIC = "GeoCache copy".getBytes(US_ASCII);
  private static final int BUFFER_BYTES = 1 << 16;

  /** The highest of deflate's fast levels: compressing then takes no longer than indexing. */
  private static final int LEVEL = 3;

  /** Compresses a file of events into this copy, durably, and returns its checksum. */
  public String write(String layer, Path events, BooleanSupplier abandoned) throws IOException {
    try (InputStream in = new FileInputStream(events.toFile());
        FileOutput out = new FileOutput(file)) {
      DataOutputStream header = new DataOutputStream(out);
      header.write(MAGIC);
      header.writeInt(FORMAT);
      header.writeUTF(layer);
      try (FastGzip gzip = new FastGzip(out)) {
        byte[] buffer = new byte[BUFFER_BYTES];
        for (int length; (length = in.read(buffer)) > 0; ) {
          if (abandoned.getAsBoolean()) {
            throw new InterruptedIOException("the load was abandoned");
          }
          gzip.write(buffer, 0, length);
        }
        gzip.finish();
        out.sync();
      }
    }
    return checksum();
  }

  /** The SHA-256 of the file, in hexadecimal. */
  public String checksum() throws IOException {
    try (InputStream in = new FileInputStream(file.toFile())) {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      byte[] buffer = new byte[BUFFER_BYTES];
      for (int length; (length = in.read(buffer)) > 0; ) {
        digest.update(buffer, 0, length);
      }
      return HexFormat.of().formatHex(digest.digest());
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java platform has SHA-256", e);
    }
  }

  /** Fails unless this is the copy that the catalog describes. */
  public void verify(LayerInfo layer) throws IOException {
    boolean missing = !Files.exists(file);
    if (missing || !checksum().equals(layer.checksum())) {
      throw new GeoCacheException(
          GeoCacheException.Kind.STORAGE,
          "the copy of the layer "
              + layer.name()
              + ", "
              + file
              + (missing ? ", is missing" : ", fails its checksum")
              + "; restore it from a backup, or load the layer again with --replace");
    }
  }

  /** Verifies the copy, and then opens its document. */
  public EventReader read(LayerInfo layer) throws IOException {
    verify(layer);
    return new EventReader(events());
  }

  /** Whether the copy reads to its end, judged without the catalog's checksum. */
  public boolean isWhole() throws IOException {
    try (InputStream in = events()) {
      in.transferTo(OutputStream.nullOutputStream());
      return true;
    } catch (EOFException | ZipException | UTFDataFormatException broken) {
      return false;
    }
  }

  /** The name of the layer that this is a copy of. */
  public String layer() throws IOException {
    try (InputStream in = new FileInputStream(file.toFile())) {
      return readHeader(in);
    }
  }

  /** The events. Reading them to their end checks gzip's own CRC. */
  public InputStream events() throws IOException {
    InputStream in = new FileInputStream(file.toFile());
    try {
      readHeader(in);
      return new GZIPInputStream(in, BUFFER_BYTES);
    } catch (IOException | RuntimeException e) {
      in.close();
      throw e;
    }
  }

  private String readHeader(InputStream in) throws IOException {
    DataInputStream header = new DataInputStream(in);
    if (!Arrays.equals(header.readNBytes(MAGIC.length), MAGIC)) {
      throw new ZipException(file + " is not the copy of a layer");
    }
    int format = header.readInt();
    if (format > FORMAT) {
      throw new NewerFormatException(file, format, FORMAT);
    }
    return header.readUTF();
  }

  private static final class FastGzip extends GZIPOutputStream {
    FastGzip(OutputStream out) throws IOException {
      super(out, BUFFER_BYTES);
      def.setLevel(LEVEL);
    }

    @Override
    public void close() {
      def.end();
    }
  }
}
