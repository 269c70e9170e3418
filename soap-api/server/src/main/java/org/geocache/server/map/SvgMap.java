package org.geocache.server.map;

import java.io.IOException;
import java.io.OutputStream;
import org.geocache.Cancellation;
import org.geocache.answer.Item;
import org.geocache.answer.ItemWriter;

/** Writes an answer's geometries as one SVG map. Nothing is written before {@link #finish}. */
public final class SvgMap implements ItemWriter {
  private final OutputStream out;
  private final MapRequest options;
  private final Drawing drawing = new Drawing();

  public SvgMap(OutputStream out, MapRequest options) {
    PixelTransform.check(options);
    this.out = out;
    this.options = options;
  }

  /** Gives a layer a colour, as {@code 0xRRGGBB}, in place of the next one of the palette. */
  public SvgMap colour(String layer, int rgb) {
    drawing.colours.put(layer, new Colour(rgb));
    return this;
  }

  @Override
  public void write(Item item) {
    drawing.write(item);
  }

  @Override
  public void finish() throws IOException {
    drawing.render(options, out, new Cancellation());
  }
}
