package org.geocache.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;

/**
 * The three standard streams, all in UTF-8.
 *
 * @param out for answers alone; it is buffered, and flushed when the command ends
 * @param err for progress, summaries and errors
 * @param interactive whether a person is watching {@code err}
 */
public record Terminal(InputStream in, OutputStream out, PrintStream err, boolean interactive) {
  @SuppressWarnings("SystemConsoleNull") // Console.isTerminal is newer than Java 17.
  public static Terminal system() {
    // The JVM cannot tell whether standard error alone is a terminal, but the launcher can.
    String told = System.getProperty("geocache.terminal");
    return new Terminal(
        System.in,
        new BufferedOutputStream(new StandardOutput(), 1 << 16),
        new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8),
        told == null ? System.console() != null : Boolean.parseBoolean(told));
  }

  /** Whether a person is watching {@code out} too. */
  @SuppressWarnings("SystemConsoleNull") // Java 17 has no other way to tell.
  public boolean showsOutput() {
    return interactive && System.console() != null;
  }

  /** Prints a line of the answer, at once. */
  public void println(String line) throws IOException {
    out.write((line + "\n").getBytes(UTF_8));
    out.flush();
  }

  /** Tells of something that did not stop the command. */
  public void warn(String warning) {
    err.println("warning: " + warning);
  }

  public void flush() throws IOException {
    out.flush();
    err.flush();
  }
}
