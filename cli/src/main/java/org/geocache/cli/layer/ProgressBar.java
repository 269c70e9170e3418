package org.geocache.cli.layer;

import java.util.Locale;
import org.geocache.cli.command.Terminal;

/** One line on a terminal that shows how far a load is. It prints nothing anywhere else. */
final class ProgressBar implements AutoCloseable {
  private static final int WIDTH = 24;
  private static final int LABEL_WIDTH = 20;
  private static final long NANOS_BETWEEN = 100_000_000;
  private static final String CLEAR_LINE = "\r\u001B[K";

  private final Terminal terminal;
  private final String label;
  private long shownAt = System.nanoTime() - NANOS_BETWEEN;

  ProgressBar(Terminal terminal, String label) {
    this.terminal = terminal;
    this.label = label.length() > LABEL_WIDTH ? label.substring(0, LABEL_WIDTH - 1) + "…" : label;
  }

  void show(long records, long done, long total) {
    boolean read = total > 0 && done >= total;
    if (!terminal.interactive() || (!read && System.nanoTime() - shownAt < NANOS_BETWEEN)) {
      return;
    }
    shownAt = System.nanoTime();
    StringBuilder line = new StringBuilder(CLEAR_LINE).append(label);
    if (total > 0) {
      double share = Math.min(1, (double) done / total);
      int filled = (int) (share * WIDTH);
      line.append(" [").append("#".repeat(filled)).append("-".repeat(WIDTH - filled)).append("] ");
      line.append((int) (share * 100)).append('%');
    }
    if (records > 0) {
      line.append(String.format(Locale.ROOT, " %,d read", records));
    }
    print(line + (read ? ", storing" : ""));
  }

  @Override
  public void close() {
    if (terminal.interactive()) {
      print(CLEAR_LINE);
    }
  }

  private void print(String text) {
    terminal.err().print(text);
    terminal.err().flush();
  }
}
