package org.geocache.warehouse.index;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.geocache.geometry.Shape;
import org.geocache.warehouse.Column;
import org.geocache.warehouse.Moments;
import org.geocache.warehouse.PathSummary;
import org.geocache.warehouse.file.ByteSink;
import org.geocache.warehouse.file.FileOutput;
import org.geocache.warehouse.file.MappedFile;
import org.geocache.warehouse.file.PairSorter;
import org.geocache.warehouse.file.ScratchFolder;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** Gathers the values of one path, in each form for as long as all values have it. */
final class ColumnBuilder {
  private static final int MAX_WORDS = Character.MAX_VALUE;
  private static final int MIN_WORDS = 256;
  private static final int MAX_EXACT_DIGITS = 15;

  /** A dictionary pays if a word comes about this often. */
  private static final int USES_OF_A_WORD = 4;

  private static final int WORD_OVERHEAD_BYTES = 100;

  final PathSummary path;

  private final ScratchFolder scratch;
  private final Map<String, Integer> dictionary = new LinkedHashMap<>();
  private long dictionaryRoom;
  private @Nullable FileOutput numbers;
  private @Nullable FileOutput codes;
  private @Nullable FileOutput moments;
  private @Nullable FileOutput points;
  private Moments.@Nullable Kind momentKind;
  private @Nullable Shape firstPoint;
  private boolean plainIntegers = true;

  /** The ordinal that the forms have been written up to. */
  private int written;

  ColumnBuilder(PathSummary path, ScratchFolder scratch, long dictionaryRoom) throws IOException {
    this.path = path;
    this.scratch = scratch;
    this.dictionaryRoom = dictionaryRoom;
    if (path.geometries() > 0) {
      points = scratch.create(file("points"));
    } else {
      codes = scratch.create(file("codes"));
      numbers = path.numeric() ? scratch.create(file("numbers")) : null;
      moments = path.numeric() ? null : scratch.create(file("moments"));
    }
  }

  private String file(String form) {
    return "column-" + path.id() + "-" + form;
  }

  /** Whether it still has a form. */
  boolean isAlive() {
    return numbers != null || codes != null || moments != null || points != null;
  }

  void add(int ordinal, byte[] utf8, int start, int end) throws IOException {
    skipTo(ordinal);
    written++;
    if (numbers != null) {
      numbers.writeDouble(XsDouble.parse(utf8, start, end));
      plainIntegers = plainIntegers && isPlainInteger(utf8, start, end);
    }
    if (codes != null) {
      addWord(codes, new String(utf8, start, end - start, UTF_8));
    }
    if (moments != null) {
      long moment = Moments.parse(utf8, start, end);
      moments.writeLong(moment);
      momentKind = momentKind == null ? Moments.kind(moment) : momentKind;
      if (moment == Moments.NONE || !momentKind.equals(Moments.kind(moment))) {
        moments = null;
        momentKind = null;
      }
    }
  }

  private static boolean isPlainInteger(byte[] utf8, int start, int end) {
    boolean plain =
        end > start && end - start <= MAX_EXACT_DIGITS && (utf8[start] != '0' || end - start == 1);
    for (int at = start; plain && at < end; at++) {
      plain = utf8[at] >= '0' && utf8[at] <= '9';
    }
    return plain;
  }

  private void addWord(FileOutput out, String word) throws IOException {
    Integer code = dictionary.get(word);
    if (code == null) {
      code = dictionary.size() + 1;
      dictionary.put(word, code);
      dictionaryRoom -= WORD_OVERHEAD_BYTES + 2L * word.length();
      if (dictionaryRoom < 0
          || code > Math.min(MAX_WORDS, Math.max(MIN_WORDS, path.count() / USES_OF_A_WORD))) {
        codes = null;
        dictionary.clear();
        return;
      }
    }
    out.write(code >> 8);
    out.write(code);
  }

  void add(int ordinal, Shape shape) throws IOException {
    firstPoint = firstPoint == null ? shape : firstPoint;
    if (!shape.isPoint() || !Objects.equals(shape.crs(), firstPoint.crs())) {
      points = null;
    }
    if (points != null) {
      skipTo(ordinal);
      written++;
      Envelope place = shape.envelope();
      points.writeDouble(place.getMinX());
      points.writeDouble(place.getMinY());
    }
  }

  private void skipTo(int ordinal) throws IOException {
    for (; written < ordinal; written++) {
      if (numbers != null) {
        numbers.writeLong(Column.NO_NUMBER);
      }
      if (codes != null) {
        codes.write(0);
        codes.write(0);
      }
      if (moments != null) {
        moments.writeLong(Moments.NONE);
      }
      if (points != null) {
        points.writeDouble(Double.NaN);
        points.writeDouble(Double.NaN);
      }
    }
  }

  /** Writes its forms, and its entry as {@link MappedColumn} reads it. */
  void write(int features, FileOutput out, ByteSink entry) throws IOException {
    skipTo(features);
    entry.putInt(path.id());
    entry.putLong(append(numbers, "numbers", out));
    entry.putBoolean(numbers != null && plainIntegers);
    entry.putLong(append(codes, "codes", out));
    entry.putInt(dictionary.size());
    entry.putLong(writeDictionary(out));
    entry.putLong(append(moments, "moments", out));
    entry.putBoolean(momentKind != null);
    if (momentKind != null) {
      entry.putBoolean(momentKind.date());
      entry.putBoolean(momentKind.zoned());
    }
    long sorted = out.position();
    if (moments != null) {
      writeByInstant(features, out);
    }
    entry.putLong(sorted);
    entry.putLong((out.position() - sorted) / MappedColumn.INSTANT_ROW_BYTES);
    entry.putLong(append(points, "points", out));
    String crs = firstPoint == null ? null : firstPoint.crs();
    entry.putBoolean(crs != null);
    if (crs != null) {
      entry.putString(crs);
    }
  }

  private long append(@Nullable FileOutput form, String name, FileOutput out) throws IOException {
    if (form == null) {
      return -1;
    }
    long start = out.position();
    form.flush();
    out.append(scratch.path(file(name)));
    return start;
  }

  private long writeDictionary(FileOutput out) throws IOException {
    long[] starts = new long[dictionary.size() + 1];
    int code = 0;
    for (String word : dictionary.keySet()) {
      starts[code++] = out.position();
      out.write(word.getBytes(UTF_8));
    }
    starts[code] = out.position();
    for (long start : starts) {
      out.writeLong(start);
    }
    return starts[code];
  }

  private void writeByInstant(int features, FileOutput out) throws IOException {
    MappedFile all = scratch.map(file("moments"));
    PairSorter sorter = new PairSorter(scratch, file("instants"));
    for (int ordinal = 0; ordinal < features; ordinal++) {
      long moment = all.getLong((long) ordinal * Long.BYTES);
      if (moment != Moments.NONE) {
        sorter.add(Moments.instant(moment), ordinal);
      }
    }
    sorter.drain(
        (instant, ordinal) -> {
          out.writeLong(instant);
          out.writeInt((int) ordinal);
        });
  }
}
