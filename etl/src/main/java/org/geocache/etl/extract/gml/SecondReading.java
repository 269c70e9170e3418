package org.geocache.etl.extract.gml;

import java.io.IOException;
import org.geocache.etl.extract.Extraction;
import org.geocache.etl.extract.Extractor;
import org.geocache.etl.extract.Warnings;
import org.geocache.gml.split.XmlEvents;

/** Reads a GML source once more. Its warnings have been given, and are not given again. */
public record SecondReading(Extractor.Opener source) implements XmlEvents.Source {
  @Override
  public <T> T read(XmlEvents.Reading<T> reading) throws IOException {
    try (Extraction extraction = source.open(new Extraction.Log())) {
      return reading.apply(new XmlCursor(((Extraction.Markup) extraction).text(), new Warnings()));
    }
  }
}
