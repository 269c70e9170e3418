package org.geocache;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;

/** Temporary files, in the folder {@code java.io.tmpdir}. */
public final class Scratch {
  private Scratch() {}

  /** A new file that goes when it is closed, or when the process ends in any way. */
  public static FileChannel channel() throws IOException {
    return FileChannel.open(
        Files.createTempFile("geocache", ""),
        StandardOpenOption.READ,
        StandardOpenOption.WRITE,
        StandardOpenOption.DELETE_ON_CLOSE);
  }
}
