package org.geocache.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Another program, run to its end. If it fails, the exception has its standard error. */
record Program(ProcessBuilder builder) {
  /** What a program printed, and its time from start to exit. */
  record Finished(String out, double millis) {}

  static Program of(List<?> words) {
    return new Program(
        new ProcessBuilder(words.stream().map(String::valueOf).toArray(String[]::new)));
  }

  Finished run() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    double millis = run(out);
    return new Finished(out.toString(UTF_8), millis);
  }

  /** Streams the output to {@code out}, and returns the milliseconds taken. */
  double run(OutputStream out) throws IOException {
    Path errors = Files.createTempFile("geocache-bench", ".log");
    try {
      long start = System.nanoTime();
      Process process = builder.redirectError(errors.toFile()).start();
      process.getOutputStream().close();
      try (InputStream printed = process.getInputStream()) {
        printed.transferTo(out);
      }
      if (process.waitFor() != 0) {
        throw new IOException(builder.command() + " failed: " + Files.readString(errors).strip());
      }
      return Timings.since(start);
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException();
    } finally {
      Files.delete(errors);
    }
  }
}
