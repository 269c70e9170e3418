package org.geocache.answer;

import java.io.IOException;

/** Writes the items of an answer in some format. It never closes the stream beneath it. */
public interface ItemWriter {
  void write(Item item) throws IOException;

  /** Completes the output after the last item. It is not called after a failure. */
  void finish() throws IOException;
}
