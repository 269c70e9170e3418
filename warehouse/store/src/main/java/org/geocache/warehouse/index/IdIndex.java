package org.geocache.warehouse.index;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.geocache.warehouse.Tokens;
import org.geocache.warehouse.file.FileOutput;
import org.geocache.warehouse.file.MappedFile;
import org.geocache.warehouse.file.PairSorter;
import org.geocache.warehouse.file.ScratchFolder;
import org.geocache.warehouse.file.SortedTable;
import org.geocache.warehouse.file.StableHash;
import org.jspecify.annotations.Nullable;

/**
 * Finds the elements that have an id.
 *
 * <p>The section has an entry for each id in document order (its place, its length and its text),
 * then rows of a hash and an entry's offset, sorted, then the offset of those rows.
 */
final class IdIndex {
  private static final int ROW_BYTES = 2 * Long.BYTES;

  private final MappedFile file;
  private final long start;
  private final SortedTable table;

  /**
   * Where an element is.
   *
   * @param ordinal its feature, or -1 if it is in the frame
   * @param at its token in that feature, with geometries in place; or its number in the frame
   */
  record Place(int ordinal, int at) {}

  IdIndex(MappedFile file, long start, long end) {
    this.file = file;
    this.start = start;
    long rows = start + file.getLong(end - Long.BYTES);
    table = new SortedTable(file, rows, (end - Long.BYTES - rows) / ROW_BYTES, ROW_BYTES);
  }

  /** The first element that has the id. */
  @Nullable Place find(String id) {
    List<Place> first = find(id, 1);
    return first.isEmpty() ? null : first.get(0);
  }

  /** The first {@code max} elements that have the id, in document order. */
  List<Place> find(String id, int max) {
    byte[] wanted = id.getBytes(UTF_8);
    long hash = StableHash.of(0, wanted, 0, wanted.length);
    List<Place> places = new ArrayList<>(1);
    for (long row = table.firstFrom(hash);
        places.size() < max && row < table.rows() && table.key(row) == hash;
        row++) {
      long entry = start + file.getLong(table.position(row) + Long.BYTES);
      if (Arrays.equals(wanted, file.getBytes(entry + 12, file.getInt(entry + 8)))) {
        Place place = new Place(file.getInt(entry), file.getInt(entry + 4));
        // One element may have the id twice, as gml:id and as gid.
        if (places.isEmpty() || !place.equals(places.get(places.size() - 1))) {
          places.add(place);
        }
      }
    }
    return places;
  }

  /** Writes the section to a scratch file, since links are resolved before the layer is written. */
  static final class Builder {
    private static final String FILE = "ids";

    private final ScratchFolder scratch;
    private final FileOutput out;
    private final PairSorter rows;

    Builder(ScratchFolder scratch) throws IOException {
      this.scratch = scratch;
      out = scratch.create(FILE);
      rows = new PairSorter(scratch, "id-rows");
    }

    /** Adds the value of an attribute's token. */
    void add(byte[] tokens, int attribute, Place place) throws IOException {
      int start = Tokens.payload(tokens, attribute);
      int end = Tokens.end(tokens, attribute);
      rows.add(StableHash.of(0, tokens, start, end), out.position());
      out.writeInt(place.ordinal());
      out.writeInt(place.at());
      out.writeInt(end - start);
      out.write(tokens, start, end - start);
    }

    IdIndex build() throws IOException {
      long table = out.position();
      rows.drain(
          (hash, entry) -> {
            out.writeLong(hash);
            out.writeLong(entry);
          });
      out.writeLong(table);
      out.flush();
      return new IdIndex(scratch.map(FILE), 0, out.position());
    }

    Path file() {
      return scratch.path(FILE);
    }
  }
}
