package org.geocache.etl.extract;

import java.io.IOException;

/**
 * Opens one source, as often as it is asked to.
 *
 * @param name what messages call the source
 * @param layer the layer that it becomes unless the options name another
 */
public record Extractor(String name, String layer, Opener opener) {
  public interface Opener {
    Extraction open(Extraction.Log log) throws IOException;
  }
}
