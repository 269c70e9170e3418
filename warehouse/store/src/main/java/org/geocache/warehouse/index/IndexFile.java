package org.geocache.warehouse.index;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import org.geocache.gml.GmlReader;
import org.geocache.warehouse.file.ByteSink;
import org.geocache.warehouse.file.ByteSource;
import org.geocache.warehouse.file.FileOutput;
import org.geocache.warehouse.file.MappedFile;
import org.geocache.warehouse.file.ScratchFolder;
import org.geocache.warehouse.file.StableHash;
import org.geocache.xml.Name;
import org.jspecify.annotations.Nullable;

/**
 * The one file of everything that is derived from a {@link CopyFile}. It is written once from start
 * to end, big-endian, and read where it is mapped. Its sections are:
 *
 * <ol>
 *   <li>for each feature, its geometries' tokens, their shapes, a row for each, and its record;
 *   <li>the table of features;
 *   <li>the frame, the {@link FrameIndex}, the {@link HilbertTree}, the {@link IdIndex}, the {@link
 *       ValueIndex} and the {@link ColumnWriter columns};
 *   <li>the names and CRSs, then the path summary and the count of unusable features;
 *   <li>the {@link Contents}, their length, the format's number, and a CRC-32C of all before it.
 * </ol>
 *
 * <p>A geometry's row is its shape's position or -1, its CRS's number or -1, its tokens' length and
 * position, its hash and its path. A feature's row is the position of its geometries' rows, their
 * count, its record's length, its default geometry and its path.
 */
public final class IndexFile {
  /**
   * A file of any other format is made again. Raise it when the layout changes, and when {@link
   * GmlReader} comes to read some geometry differently; the catalog is then brought up to date too.
   */
  public static final int FORMAT = 4;

  static final int GEOMETRY_ROW_BYTES = 36;
  static final int FEATURE_ROW_BYTES = 24;

  private static final String UNFINISHED = "index";
  private static final int TRAILER_BYTES = 3 * Integer.BYTES;

  /** Where each section starts, and so where the one before it ends. */
  record Contents(
      long table,
      long frame,
      long frameIndex,
      long tree,
      long ids,
      long values,
      long columns,
      long names,
      long paths,
      long end) {}

  final MappedFile file;
  final Contents contents;
  final int leaves;

  private IndexFile(MappedFile file, Contents contents, int leaves) {
    this.file = file;
    this.contents = contents;
    this.leaves = leaves;
  }

  /** Maps the file, or gives null if it is missing, of another format, or of another copy. */
  public static @Nullable IndexFile open(Path path, String checksum) throws IOException {
    MappedFile file;
    try {
      file = MappedFile.open(path);
    } catch (NoSuchFileException missing) {
      return null;
    }
    long trailer = file.size() - TRAILER_BYTES;
    if (trailer < 0 || file.getInt(trailer + Integer.BYTES) != FORMAT) {
      return null;
    }
    int length = file.getInt(trailer);
    if (length < Long.BYTES || length > Math.min(trailer, 1024)) {
      return null;
    }
    byte[] bytes = file.getBytes(trailer - length, length);
    ByteSource in = new ByteSource(bytes, 0);
    if (in.getLong() != StableHash.of(0, bytes, Long.BYTES, length)
        || !in.getString().equals(checksum)) {
      return null;
    }
    Contents contents =
        new Contents(
            in.getLong(),
            in.getLong(),
            in.getLong(),
            in.getLong(),
            in.getLong(),
            in.getLong(),
            in.getLong(),
            in.getLong(),
            in.getLong(),
            in.getLong());
    return contents.end() == trailer - length ? new IndexFile(file, contents, in.getInt()) : null;
  }

  /** Reads the whole file, and says whether it is as it was written. */
  public boolean isIntact() {
    long end = file.size() - Integer.BYTES;
    return file.checksum(0, end) == file.getInt(end);
  }

  byte[] section(long start, long end) {
    return file.getBytes(start, (int) (end - start));
  }

  /** An index file in a scratch folder, whole but for its copy's checksum. */
  public static final class Builder {
    private final ScratchFolder scratch;
    private final FileOutput out;
    private final ByteSink contents = new ByteSink();
    private final LayerStatistics statistics;

    public Builder(MappedFile events, GmlReader gml, ScratchFolder scratch) throws IOException {
      this.scratch = scratch;
      out = scratch.create(UNFINISHED);
      IdIndex.Builder ids = new IdIndex.Builder(scratch);
      MappedDocument document = new MappedDocument(events, ids);
      HilbertPacker boxes = new HilbertPacker(scratch);
      ValueIndex.Builder values = new ValueIndex.Builder(scratch);
      UnusableCounter unusable = new UnusableCounter(document);
      FeatureWriter features = new FeatureWriter(document, gml, out, scratch, boxes, unusable);
      FieldCollector fields = new FieldCollector(document.names());
      List<PathStatistics> paths =
          new PathSummarizer(document, values, features, fields, unusable).walk();

      startSection();
      long table = out.position();
      features.writeTable();
      startSection();
      out.write(document.frame());
      startSection();
      document.writeFrameIndex(out);
      startSection();
      int leaves = boxes.write(out);
      startSection();
      out.append(ids.file());
      startSection();
      values.write(out, paths.size(), id -> paths.get(id).indexed, id -> paths.get(id).numeric);
      startSection();
      ByteSink summary = new ByteSink();
      paths.get(0).write(summary);
      unusable.write(summary);
      out.flush();
      new ColumnWriter(
              new FeatureTable(
                  scratch.map(UNFINISHED), table, document.features(), features.crsNames()),
              document.names(),
              PathStatistics.read(new ByteSource(summary.toArray(), 0)),
              scratch)
          .write(out);
      startSection();
      writeNames(document.names(), features.crsNames());
      startSection();
      summary.writeTo(out);
      startSection();
      contents.putInt(leaves);
      statistics =
          new LayerStatistics(
              paths.get(0),
              document.features(),
              features.commonCrs(),
              features.extent(),
              fields.fields());
    }

    public LayerStatistics statistics() {
      return statistics;
    }

    /** Completes the file, and moves it to its place, so that it is never there in part. */
    public void finish(String checksum, Path target) throws IOException {
      ByteSink tail = new ByteSink();
      tail.putString(checksum);
      tail.put(contents.toArray(), 0, contents.size());
      out.writeLong(StableHash.of(0, tail.toArray(), 0, tail.size()));
      tail.writeTo(out);
      out.writeInt(Long.BYTES + tail.size());
      out.writeInt(FORMAT);
      out.writeInt(out.checksum());
      out.sync();
      out.close();
      Files.move(scratch.path(UNFINISHED), target, StandardCopyOption.ATOMIC_MOVE);
    }

    private void startSection() {
      contents.putLong(out.position());
    }

    private void writeNames(List<Name> names, List<String> crsNames) throws IOException {
      ByteSink section = new ByteSink();
      section.putInt(names.size());
      names.forEach(section::putName);
      section.putStrings(crsNames);
      section.writeTo(out);
    }
  }
}
