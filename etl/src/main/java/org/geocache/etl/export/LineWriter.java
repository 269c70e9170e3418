package org.geocache.etl.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import org.geocache.answer.Item;
import org.geocache.answer.ItemWriter;
import org.geocache.etl.document.ElementCopies;
import org.geocache.xml.Element;

/** Writes items as they are, one a line, but for their CRS. */
final class LineWriter implements ItemWriter {
  private final Export export;

  LineWriter(Export export) {
    this.export = export;
  }

  @Override
  public void write(Item item) throws IOException {
    Element element = item.element();
    String text =
        export.reprojector == null || element == null || item.geometries().isEmpty()
            ? item.text()
            : ElementCopies.serialize(StandaloneItems.element(item, element, export));
    export.out.write((text + "\n").getBytes(UTF_8));
  }

  @Override
  public void finish() {}
}
