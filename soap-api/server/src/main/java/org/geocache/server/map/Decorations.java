package org.geocache.server.map;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * What surrounds the map: paper, grid, title, north arrow, legend and scale bar. The legend and the
 * scale bar lie in a footer, so they hide nothing.
 */
final class Decorations {
  private static final String PAPER = "#f7f6f1";
  private static final String RULE = "#d5d2c6";
  private static final String DARK = "#2b2f33";
  private static final String FAINT_INK = "#7d8287";
  private static final int PAD = 16;
  private static final int ROW = 22;
  private static final int SWATCH = 28;
  private static final int SCALE_ROOM = 230;
  private static final int MAX_NAME_LENGTH = 32;

  private record Entry(String layer, String label, double x, int row) {}

  private final Svg svg;
  private final MapRequest options;
  private final List<Entry> legend = new ArrayList<>();

  /** Lays out the legend for the layers that the drawing has. */
  Decorations(Svg svg, MapRequest options, List<String> layers) {
    this.svg = svg;
    this.options = options;
    double x = PAD;
    int row = 0;
    for (String layer : layers) {
      String unnamed = layers.size() == 1 ? "answer" : "computed";
      String label = layer.isEmpty() ? unnamed : Caption.shorten(layer, MAX_NAME_LENGTH);
      double width = SWATCH + Svg.width(label, 13) + PAD;
      if (x > PAD && x + width > options.width() - scaleRoom()) {
        x = PAD;
        row++;
      }
      legend.add(new Entry(layer, label, x, row));
      x += width;
    }
  }

  private double scaleRoom() {
    return Math.min(SCALE_ROOM, options.width() * 0.45);
  }

  int header() {
    return options.decorated() && options.title() != null ? 48 : 0;
  }

  int footer() {
    return options.decorated() && !legend.isEmpty()
        ? 52 + ROW * legend.get(legend.size() - 1).row()
        : 0;
  }

  void writeBeneath(PixelTransform transform) {
    svg.rect(0, 0, transform.width(), transform.bottom()).set("fill", PAPER).close();
    if (legend.isEmpty()) {
      return;
    }
    Envelope world = transform.world(0);
    BigDecimal step = roundLength(320 / transform.scaleY());
    svg.open("g").set("class", "grid").set("font-size", 9).set("fill", "#9b988c");
    for (BigDecimal x : multiples(step, world.getMinX(), world.getMaxX())) {
      double at = transform.pixelX(x.doubleValue());
      gridLine(at, transform.top(), at, transform.bottom());
      svg.text(at + 3, transform.bottom() - 4).close(ordinate(x, transform, "E", "W"));
    }
    for (BigDecimal y : multiples(step, world.getMinY(), world.getMaxY())) {
      double at = transform.pixelY(y.doubleValue());
      gridLine(0, at, transform.width(), at);
      svg.text(4, at - 3).close(ordinate(y, transform, "N", "S"));
    }
    svg.close("\n");
  }

  private static List<BigDecimal> multiples(BigDecimal step, double low, double high) {
    List<BigDecimal> all = new ArrayList<>();
    double first = Math.ceil(low / step.doubleValue());
    for (int i = 0; i < 200 && (first + i) * step.doubleValue() < high; i++) {
      all.add(step.multiply(BigDecimal.valueOf((long) first + i)));
    }
    return all;
  }

  private static String ordinate(
      BigDecimal value, PixelTransform transform, String plus, String minus) {
    return transform.isGeographic()
        ? plain(value.abs()) + "°" + (value.signum() == 0 ? "" : value.signum() > 0 ? plus : minus)
        : plain(value);
  }

  private void gridLine(double x1, double y1, double x2, double y2) {
    line(x1, y1, x2, y2).set("stroke", "#e6e3d9").set("stroke-width", 0.8).close();
  }

  private Svg line(double x1, double y1, double x2, double y2) {
    return svg.open("line").set("x1", x1).set("y1", y1).set("x2", x2).set("y2", y2);
  }

  void writeAbove(PixelTransform transform, List<StyledLayer> styledLayers, @Nullable String crs) {
    String title = options.title();
    if (title != null) {
      band(0, transform.top(), transform.top());
      svg.text(PAD, 31).set("class", "title").set("font-size", 19).set("font-weight", "600");
      svg.set("fill", DARK).close(Caption.shorten(title, Math.max(8, transform.width() / 11)));
    }
    if (legend.isEmpty()) {
      svg.text(transform.width() / 2.0, (transform.top() + transform.bottom()) / 2.0)
          .set("font-size", 15);
      svg.set("text-anchor", "middle").set("fill", FAINT_INK).close("The answer has no geometry.");
      return;
    }
    band(transform.bottom(), footer(), transform.bottom());
    writeLegend(transform, styledLayers);
    writeScale(transform, crs);
    writeNorth(transform.width() - 26, transform.top() + 28);
  }

  private void band(int y, int height, int edge) {
    svg.rect(0, y, options.width(), height).set("fill", "#ffffff").close();
    line(0, edge, options.width(), edge).set("stroke", RULE).close();
  }

  private void writeLegend(PixelTransform transform, List<StyledLayer> styledLayers) {
    svg.open("g").set("class", "legend").set("font-size", 13);
    for (Entry entry : legend) {
      double x = entry.x();
      double y = transform.bottom() + 26 + ROW * entry.row();
      boolean visible = false;
      for (StyledLayer styled : styledLayers) {
        if (styled.layer.equals(entry.layer())) {
          visible = true;
          styled.style(
              switch (styled.kind) {
                case AREA -> svg.rect(x, y - 7, 20, 14).set("rx", 2);
                case LINE -> line(x, y + 4, x + 20, y - 4);
                case POINT -> svg.open("circle").set("cx", x + 12).set("cy", y).set("r", 4.5);
              });
          svg.close();
        }
      }
      svg.text(x + SWATCH - 2, y + 4.5).set("fill", visible ? DARK : RULE).close(entry.label());
    }
    svg.close("\n");
  }

  private void writeScale(PixelTransform transform, @Nullable String crs) {
    double metres = transform.metresPerPixel();
    double perPixel = Double.isNaN(metres) ? 1 / transform.scaleY() : metres;
    BigDecimal length = roundLength(perPixel * scaleRoom() * 0.8);
    double pixels = length.doubleValue() / perPixel;
    String label = plain(length) + (Double.isNaN(metres) ? " units" : " m");
    if (!Double.isNaN(metres) && length.doubleValue() >= 1000) {
      label = plain(length.movePointLeft(3)) + " km";
    }
    double right = transform.width() - PAD;
    double y = transform.bottom() + 24;
    svg.open("g").set("class", "scale").set("font-size", 11).set("fill", DARK);
    svg.rect(right - pixels, y, pixels, 5).set("fill", "#ffffff").set("stroke", DARK).close();
    int parts = label.replace("0", "").replace(".", "").startsWith("2") ? 4 : 5;
    for (int part = 0; part < parts; part += 2) {
      svg.rect(right - pixels + part * pixels / parts, y, pixels / parts, 5).close();
    }
    svg.text(right - pixels, y - 5).close("0");
    svg.text(right, y - 5).set("text-anchor", "end").close(label);
    if (crs != null) {
      svg.text(right, y + 19).set("text-anchor", "end").set("font-size", 9.5);
      svg.set("fill", FAINT_INK).close(Caption.shorten(crs, MAX_NAME_LENGTH));
    }
    svg.close("\n");
  }

  private void writeNorth(int x, int y) {
    svg.open("g").set("class", "north").set("fill", DARK);
    String spine = x + "," + y + " " + x + "," + (y + 16) + " ";
    svg.open("polygon").set("points", spine + (x - 6) + "," + (y + 21));
    svg.set("stroke", DARK).set("stroke-linejoin", "round").close();
    svg.open("polygon").set("points", spine + (x + 6) + "," + (y + 21)).set("fill", "#ffffff");
    svg.set("stroke", DARK).set("stroke-linejoin", "round").close();
    svg.text(x, y - 5).set("text-anchor", "middle").set("font-size", 11).close("N");
    svg.close("\n");
  }

  /** The greatest of 1, 2 and 5 times a power of ten that is at most {@code most}. */
  private static BigDecimal roundLength(double most) {
    int exponent = (int) Math.floor(Math.log10(most));
    double leading = most / Math.pow(10, exponent);
    return BigDecimal.valueOf(leading >= 5 ? 5 : leading >= 2 ? 2 : 1).scaleByPowerOfTen(exponent);
  }

  private static String plain(BigDecimal value) {
    return value.stripTrailingZeros().toPlainString();
  }
}
