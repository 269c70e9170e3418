package org.geocache.warehouse.store;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32C;
import org.geocache.GeoCacheException;
import org.geocache.warehouse.LayerInfo;
import org.geocache.warehouse.file.ByteSink;
import org.geocache.warehouse.file.ByteSource;
import org.geocache.warehouse.file.FileOutput;
import org.geocache.warehouse.file.Folders;
import org.geocache.warehouse.file.NewerFormatException;
import org.geocache.warehouse.index.IndexFile;
import org.locationtech.jts.geom.Envelope;

/**
 * The file that says which copies are the layers. Renaming a new one into its place is the commit.
 * Every format starts with the magic and the format's number, and ends with a CRC-32C.
 *
 * @param version the number of commits so far
 */
record Catalog(long version, List<Entry> entries) {
  static final int FORMAT = 2;

  /** The reading of every layer in a catalog of format 1. */
  static final int FIRST_READING = 1;

  private static final byte[] MAGIC = "GeoCache catalog".getBytes(US_ASCII);

  /**
   * A layer, and the stem of its files.
   *
   * @param reading the {@link IndexFile#FORMAT} under which its facts were derived
   */
  record Entry(String stem, LayerInfo info, int reading) {
    Entry(String stem, LayerInfo info) {
      this(stem, info, IndexFile.FORMAT);
    }
  }

  /** Thrown where the copies may still be whole. */
  static final class DamagedException extends GeoCacheException {
    private static final long serialVersionUID = 1;

    DamagedException(Path file, String how) {
      super(
          Kind.STORAGE,
          "the catalog "
              + file
              + " is "
              + how
              + "; restore it from a backup, or run `geocache check --recover` to make a new one"
              + " from the layers' copies");
    }
  }

  static Catalog read(Path file) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    int body = MAGIC.length + Integer.BYTES;
    int end = bytes.length - Integer.BYTES;
    if (end < body || !Arrays.equals(bytes, 0, MAGIC.length, MAGIC, 0, MAGIC.length)) {
      throw new DamagedException(file, "damaged, or is not GeoCache's");
    }
    ByteBuffer whole = ByteBuffer.wrap(bytes);
    if (whole.getInt(MAGIC.length) > FORMAT) {
      throw new NewerFormatException(file, whole.getInt(MAGIC.length), FORMAT);
    }
    CRC32C crc = new CRC32C();
    crc.update(bytes, 0, end);
    if ((int) crc.getValue() != whole.getInt(end)) {
      throw new DamagedException(file, "damaged");
    }
    ByteSource in = new ByteSource(bytes, body);
    boolean first = whole.getInt(MAGIC.length) == 1;
    long version = in.getLong();
    List<Entry> entries = new ArrayList<>();
    for (int i = in.getInt(); i > 0; i--) {
      entries.add(new Entry(in.getString(), readInfo(in), first ? FIRST_READING : in.getInt()));
    }
    return new Catalog(version, entries);
  }

  /** Replaces the file atomically. The caller then syncs its folder. */
  void write(Path file) throws IOException {
    ByteSink body = new ByteSink();
    body.putLong(version);
    body.putInt(entries.size());
    for (Entry entry : entries) {
      body.putString(entry.stem());
      writeInfo(entry.info(), body);
      body.putInt(entry.reading());
    }
    Path next = file.resolveSibling(file.getFileName() + ".new");
    try {
      try (FileOutput out = new FileOutput(next)) {
        out.write(MAGIC);
        out.writeInt(FORMAT);
        body.writeTo(out);
        out.writeInt(out.checksum());
        out.sync();
      }
      Files.move(next, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Folders.discard(next);
    }
  }

  private static void writeInfo(LayerInfo info, ByteSink out) {
    out.putString(info.name());
    out.putLong(info.version());
    out.putString(info.checksum());
    out.putInt(info.features());
    String crs = info.crs();
    out.putBoolean(crs != null);
    if (crs != null) {
      out.putString(crs);
    }
    Envelope extent = info.extent();
    out.putBoolean(extent != null);
    if (extent != null) {
      out.putDouble(extent.getMinX());
      out.putDouble(extent.getMaxX());
      out.putDouble(extent.getMinY());
      out.putDouble(extent.getMaxY());
    }
    out.putInt(info.fields().size());
    for (LayerInfo.Field field : info.fields()) {
      out.putString(field.name());
      out.putString(field.type().name());
    }
    out.putStrings(info.featurePaths());
    out.putBoolean(info.table());
  }

  private static LayerInfo readInfo(ByteSource in) {
    String name = in.getString();
    long version = in.getLong();
    String checksum = in.getString();
    int features = in.getInt();
    String crs = in.getBoolean() ? in.getString() : null;
    Envelope extent =
        in.getBoolean()
            ? new Envelope(in.getDouble(), in.getDouble(), in.getDouble(), in.getDouble())
            : null;
    List<LayerInfo.Field> fields = new ArrayList<>();
    for (int i = in.getInt(); i > 0; i--) {
      fields.add(new LayerInfo.Field(in.getString(), LayerInfo.FieldType.valueOf(in.getString())));
    }
    return new LayerInfo(
        name,
        version,
        checksum,
        features,
        crs,
        extent,
        List.copyOf(fields),
        in.getStrings(),
        in.getBoolean());
  }
}
