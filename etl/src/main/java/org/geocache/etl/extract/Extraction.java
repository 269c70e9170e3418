package org.geocache.etl.extract;

import java.io.Closeable;
import java.io.IOException;
import java.io.Reader;
import java.util.List;
import org.geocache.column.Column;
import org.jspecify.annotations.Nullable;

/** An open source. */
public sealed interface Extraction extends Closeable {
  /** The most characters in one record or feature of a text format. */
  int MAX_RECORD_CHARS = 200_000_000;

  /** A table. */
  non-sealed interface Rows extends Extraction {
    /** The columns, or null if each row has its own. */
    @Nullable List<Column> fields();

    /** The next row, or null after the last. A fault that spoils one row alone is in that row. */
    @Nullable Row next() throws IOException;
  }

  /** A GML document. */
  record Markup(Reader text) implements Extraction {
    @Override
    public void close() throws IOException {
      text.close();
    }
  }

  /** What a reader tells besides its records: how far it is, and what it guessed or left out. */
  final class Log {
    public final Warnings warnings = new Warnings();
    public long done;
    public long total;
  }
}
