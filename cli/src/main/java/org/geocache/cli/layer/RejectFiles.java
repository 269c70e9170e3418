package org.geocache.cli.layer;

import java.io.Closeable;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Consumer;
import org.geocache.answer.Spreadsheets;
import org.geocache.etl.job.Reject;
import org.jspecify.annotations.Nullable;

/** The CSV files that one command's bad records go to. Each is made when its first one comes. */
final class RejectFiles implements Closeable {
  private final @Nullable Path named;
  private final Map<Path, Writer> open = new HashMap<>();
  private final Set<String> layers = new HashSet<>();
  private final boolean exact;
  private final Consumer<String> warnings;
  private long guarded;

  RejectFiles(@Nullable Path named, boolean exact, Consumer<String> warnings) {
    this.exact = exact;
    this.warnings = warnings;
    this.named = named;
  }

  Path path(String layer) {
    return named == null ? Path.of(layer + ".rejects.csv") : named;
  }

  boolean has(String layer) {
    return layers.contains(layer);
  }

  void add(String layer, String source, Reject reject) throws IOException {
    Writer out = open.get(path(layer));
    if (out == null) {
      out = Files.newBufferedWriter(path(layer));
      open.put(path(layer), out);
      out.write("source,place,reason,record\n");
    }
    layers.add(layer);
    StringJoiner line = new StringJoiner("\",\"", "\"", "\"\n");
    for (String cell : List.of(source, reject.place(), reject.reason(), reject.record())) {
      boolean runs = !exact && Spreadsheets.wouldRun(cell);
      guarded += runs ? 1 : 0;
      line.add((runs ? "'" : "") + cell.replace("\"", "\"\""));
    }
    out.write(line.toString());
    out.flush(); // a record must be here before the load that skipped it commits
  }

  @Override
  public void close() throws IOException {
    for (Writer out : open.values()) {
      out.close();
    }
    if (guarded > 0) {
      warnings.accept(
          "among the rejected records, " + Spreadsheets.notice(guarded) + Spreadsheets.REMEDY);
    }
  }
}
