package org.geocache.soap.server;

import java.io.OutputStream;
import org.geocache.answer.ItemWriter;
import org.geocache.soap.Format;
import org.geocache.soap.GeoCacheFault;

final class Formats {
  private Formats() {}

  static ItemWriter writer(Format format, OutputStream out) {
    throw new GeoCacheFault(GeoCacheFault.Kind.INPUT, format + " is not built yet");
  }
}
