package org.geocache.semantic.cache;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;
import org.geocache.Cancellation;
import org.geocache.semantic.execution.Cores;
import org.geocache.semantic.execution.Crew;
import org.geocache.semantic.execution.IntList;
import org.geocache.semantic.execution.Tuples;
import org.geocache.semantic.predicate.Descriptor;
import org.geocache.semantic.region.Region;
import org.geocache.semantic.region.Regions;
import org.geocache.semantic.tree.LayerReader;
import org.geocache.warehouse.Snapshot;
import org.geocache.warehouse.StoredLayer;

/**
 * The cache on disk, between two runs of a server.
 *
 * <p>The file has a magic number, a format version, the regions, and a CRC-32C of all that. A
 * region is its descriptor, its layers' checksums, its projections, its cost and frequency, and its
 * tuples. Fragments are not saved: reading them from the layers is as fast, and cannot be stale.
 */
public final class SavedCache {
  private static final int MAGIC = 0x47435243;
  private static final int FORMAT = 2;

  private SavedCache() {}

  public static void save(SemanticCache cache, Path file) throws IOException {
    Path unfinished = file.resolveSibling(file.getFileName() + ".tmp");
    CRC32C checksum = new CRC32C();
    List<Region> regions = cache.regions().all();
    regions.sort(Comparator.comparingLong(region -> region.lastUse()));
    try (Snapshot snapshot = cache.warehouse.snapshot();
        DataOutputStream out =
            new DataOutputStream(
                new BufferedOutputStream(
                    new CheckedOutputStream(Files.newOutputStream(unfinished), checksum)))) {
      out.writeInt(MAGIC);
      out.writeInt(FORMAT);
      out.writeInt(regions.size());
      for (Region region : regions) {
        write(region, snapshot, out);
      }
      out.flush();
      out.writeInt((int) checksum.getValue());
    }
    Files.move(unfinished, file, ATOMIC_MOVE);
  }

  private static void write(Region region, Snapshot snapshot, DataOutputStream out)
      throws IOException {
    DescriptorCodec.write(region.descriptor, out);
    for (int variable = 0; variable < region.descriptor.arity(); variable++) {
      DescriptorCodec.write(checksumOf(region.descriptor.sources().get(variable), snapshot), out);
      out.writeLong(region.projections.get(variable));
    }
    out.writeDouble(region.cost());
    out.writeLong(region.frequency());
    out.writeInt(region.tuples.size());
    for (int row = 0; row < region.tuples.size(); row++) {
      for (int variable = 0; variable < region.tuples.arity(); variable++) {
        out.writeInt(region.tuples.get(row, variable));
      }
    }
  }

  /** The checksum of a source's layer, or nothing if that version is gone. */
  private static String checksumOf(Descriptor.Source source, Snapshot snapshot) {
    StoredLayer layer = snapshot.find(source.layer());
    return layer == null || layer.info().version() != source.version()
        ? ""
        : layer.info().checksum();
  }

  /** Admits the saved regions that are still true, and returns warnings about the others. */
  public static List<String> restore(SemanticCache cache, Cores cores, Path file) {
    if (!Files.exists(file)) {
      return List.of();
    }
    String discarded = file + ": the saved cache was discarded, because ";
    try (Snapshot snapshot = cache.warehouse.snapshot()) {
      ByteBuffer in = ByteBuffer.wrap(Files.readAllBytes(file));
      int format = in.getInt() == MAGIC ? in.getInt() : 0;
      if (format > FORMAT) {
        return List.of(
            discarded + "its format " + format + " is newer than this release's " + FORMAT);
      }
      CRC32C checksum = new CRC32C();
      checksum.update(in.array(), 0, in.limit() - 4);
      if (format < 1 || (int) checksum.getValue() != in.getInt(in.limit() - 4)) {
        return List.of(discarded + "it is damaged");
      }
      Set<String> changed = new TreeSet<>();
      for (int left = in.getInt(); left > 0; left--) {
        restoreRegion(cache, cores, in, format, snapshot, changed);
      }
      return changed.stream()
          .map(layer -> file + ": the saved regions of " + layer + " are stale and were discarded")
          .toList();
    } catch (IOException e) {
      return List.of(discarded + "it cannot be read: " + e.getMessage());
    } catch (BufferUnderflowException | IllegalArgumentException e) {
      return List.of(discarded + "it is damaged");
    }
  }

  private static void restoreRegion(
      SemanticCache cache,
      Cores cores,
      ByteBuffer in,
      int format,
      Snapshot snapshot,
      Set<String> changed) {
    Descriptor descriptor = DescriptorCodec.read(in);
    List<Long> projections = new ArrayList<>();
    boolean current = true;
    for (Descriptor.Source source : descriptor.sources()) {
      String checksum = DescriptorCodec.text(in);
      if (checksum.isEmpty() || !checksum.equals(checksumOf(source, snapshot))) {
        changed.add(source.layer());
        current = false;
      }
      projections.add(in.getLong());
    }
    double cost = in.getDouble();
    long frequency = in.getLong();
    IntList cells = new IntList();
    for (int left = in.getInt() * descriptor.arity(); left > 0; left--) {
      cells.accept(in.getInt());
    }
    if (current) {

      try (Crew crew = cores.enter(new Cancellation());
          Session session = new Session(snapshot, cache, cache.warehouse.functions(), crew)) {
        // Format 1 has the same layout, but its tuples follow eXist's way of comparing.
        Tuples tuples =
            format == 1 ? session.tuples(descriptor, false) : Tuples.of(descriptor.arity(), cells);
        if (tuples == null) {
          return;
        }
        LayerReader[] readers = session.readers(descriptor);
        for (int variable = 0; variable < readers.length; variable++) {
          readers[variable].recallWhole(projections.get(variable));
        }
        cache.admit(new Regions.Offer(descriptor, tuples, List.of(readers), cost, frequency));
      }
    }
  }
}
