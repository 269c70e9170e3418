package org.geocache.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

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
    return run(out, Duration.ofDays(1));
  }

  /** The same, but the program is killed when its time is up. */
  double run(OutputStream out, Duration limit) throws IOException {
    Path errors = Files.createTempFile("geocache-bench", ".log");
    try {
      long start = System.nanoTime();
      Process process = builder.redirectError(errors.toFile()).start();
      CompletableFuture.delayedExecutor(limit.toMillis(), TimeUnit.MILLISECONDS)
          .execute(process.toHandle()::destroyForcibly);
      process.getOutputStream().close();
      try (InputStream printed = process.getInputStream()) {
        printed.transferTo(out);
      }
      if (process.waitFor() != 0) {
        String cause =
            Timings.since(start) >= limit.toMillis()
                ? "it had not ended after " + limit.toSeconds() + " s"
                : Files.readString(errors).strip();
        throw new IOException(
            Path.of(builder.command().get(0)).getFileName() + " failed: " + cause);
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
