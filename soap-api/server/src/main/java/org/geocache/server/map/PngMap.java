package org.geocache.server.map;

import static java.util.Objects.requireNonNull;

import com.github.weisj.jsvg.SVGDocument;
import com.github.weisj.jsvg.parser.DocumentLimits;
import com.github.weisj.jsvg.parser.LoaderContext;
import com.github.weisj.jsvg.parser.SVGLoader;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.geocache.Cancellation;
import org.geocache.GeoCacheException;

/** Paints an SVG map as a PNG image. */
public final class PngMap {
  /**
   * Pixels of the image for each of the map's, so that it is sharp in print and on dense screens.
   */
  private static final int DENSITY = 2;

  private static final long MAX_PIXELS = 16_000_000;

  /** The renderer's own limit is 2,000 shapes, meant for documents of unknown origin. */
  private static final DocumentLimits LIMITS =
      new DocumentLimits(
          DocumentLimits.DEFAULT_MAX_NESTING_DEPTH,
          DocumentLimits.DEFAULT_MAX_USE_NESTING_DEPTH,
          Integer.MAX_VALUE);

  private PngMap() {}

  public static void render(
      Drawing drawing, MapRequest options, OutputStream out, Cancellation cancellation)
      throws IOException {
    MapRequest plain =
        new MapRequest(
            options.width(),
            options.height(),
            options.viewport(),
            options.decorated(),
            false,
            options.title(),
            options.layerOrder());
    ByteArrayOutputStream svg = new ByteArrayOutputStream();
    drawing.render(plain, svg, cancellation);
    SVGDocument document =
        requireNonNull(
            new SVGLoader()
                .load(
                    new ByteArrayInputStream(svg.toByteArray()),
                    null,
                    LoaderContext.builder().documentLimits(LIMITS).build()));
    cancellation.check();
    double area = (double) document.size().width * document.size().height;
    if (area > MAX_PIXELS) {
      throw new GeoCacheException(
          GeoCacheException.Kind.LIMIT, "a PNG map has at most " + MAX_PIXELS + " pixels");
    }
    int density = area * DENSITY * DENSITY > MAX_PIXELS ? 1 : DENSITY;
    BufferedImage image =
        new BufferedImage(
            density * Math.round(document.size().width),
            density * Math.round(document.size().height),
            BufferedImage.TYPE_INT_ARGB);
    Graphics2D graphics = image.createGraphics();
    try {
      graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
      graphics.setRenderingHint(
          RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
      graphics.scale(density, density);
      document.render(null, graphics);
    } finally {
      graphics.dispose();
    }
    try (MemoryCacheImageOutputStream png = new MemoryCacheImageOutputStream(out)) {
      ImageIO.write(image, "png", png);
    }
  }
}
