package org.geocache.server.map;

import org.geocache.GeoCacheException;
import org.geocache.gml.Epsg;
import org.geocache.gml.SrsName;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/**
 * Maps the world onto the part of the picture between {@code top} and {@code bottom}, north up.
 *
 * <p>Longitude is shrunk by the cosine of the middle latitude, which keeps proportions true there
 * and keeps the mapping affine, so that a viewer can invert it.
 *
 * @param centre the point of the world at the middle of the frame
 * @param scaleX pixels for one unit of x
 */
record PixelTransform(
    int width, int top, int bottom, Coordinate centre, double scaleX, double scaleY, int epsg) {
  private static final int SMALLEST = 16;
  private static final int MAX_PIXELS = 16_384;
  private static final double MARGIN = 0.04;
  private static final double EARTH_RADIUS = 6_371_008.8;
  private static final int WEB_MERCATOR = 3857;

  static void check(MapRequest options) {
    int height = options.height() == 0 ? SMALLEST : options.height();
    if (Math.min(options.width(), height) < SMALLEST
        || Math.max(options.width(), height) > MAX_PIXELS) {
      throw new GeoCacheException(
          GeoCacheException.Kind.INPUT,
          "a map's width and height lie between " + SMALLEST + " and " + MAX_PIXELS + " pixels");
    }
    MapRequest.Viewport view = options.viewport();
    if (view != null
        && !(isLength(view.maxX() - view.minX()) && isLength(view.maxY() - view.minY()))) {
      throw new GeoCacheException(
          GeoCacheException.Kind.INPUT, "a viewport is finite, with minX ≤ maxX and minY ≤ maxY");
    }
  }

  private static boolean isLength(double value) {
    return value >= 0 && Double.isFinite(value);
  }

  /** Fits the viewport, or else {@code data} with a margin, between a header and a footer. */
  static PixelTransform fit(
      Envelope data, @Nullable String crs, MapRequest options, int header, int footer) {
    int epsg = SrsName.codeOf(crs);
    boolean geographic = epsg != 0 && Epsg.isGeographic(epsg);
    MapRequest.Viewport view = options.viewport();
    Envelope box =
        view == null ? data : new Envelope(view.minX(), view.maxX(), view.minY(), view.maxY());
    Coordinate centre =
        new Coordinate(
            box.getMinX() / 2 + box.getMaxX() / 2, box.getMinY() / 2 + box.getMaxY() / 2);
    double shrink = geographic ? Math.cos(Math.toRadians(Math.min(85, Math.abs(centre.y)))) : 1;
    double spanX = box.getWidth() * shrink;
    double spanY = box.getHeight();
    if (!Double.isFinite(spanX + spanY)) {
      throw new GeoCacheException(
          GeoCacheException.Kind.LIMIT, "the geometries lie too far apart to be drawn");
    }
    // Below this, a span is a lone point or rounding noise.
    if (Math.max(spanX, spanY) <= 1e-100 + 1e-13 * (Math.abs(centre.x) + Math.abs(centre.y))) {
      spanX = geographic ? 0.01 : 1000;
      spanY = 0.6 * spanX;
    }
    int width = options.width();
    int height =
        options.height() == 0
            ? (int) Math.round(width * Math.max(0.35, Math.min(1.25, spanY / spanX)))
            : Math.max(1, options.height() - header - footer);
    double margin = view == null ? 2 * MARGIN * Math.min(width, height) : 0;
    double scale = Math.min((width - margin) / spanX, (height - margin) / spanY);
    return new PixelTransform(width, header, header + height, centre, scale * shrink, scale, epsg);
  }

  double pixelX(double x) {
    return width / 2.0 + (x - centre.x) * scaleX;
  }

  double pixelY(double y) {
    return (top + bottom) / 2.0 - (y - centre.y) * scaleY;
  }

  /** The part of the world that shows, with {@code slack} pixels more on each side. */
  Envelope world(double slack) {
    Envelope box = new Envelope(centre);
    box.expandBy((width / 2.0 + slack) / scaleX, ((bottom - top) / 2.0 + slack) / scaleY);
    return box;
  }

  /** The mapping as the six numbers of an SVG matrix. */
  String matrix() {
    return scaleX + " 0 0 " + -scaleY + " " + pixelX(0) + " " + pixelY(0);
  }

  boolean isGeographic() {
    return epsg != 0 && Epsg.isGeographic(epsg);
  }

  /** The ground that a pixel covers at the centre; NaN if the CRS does not tell. */
  double metresPerPixel() {
    if (isGeographic()) {
      return Math.toRadians(EARTH_RADIUS) / scaleY;
    }
    if (epsg == WEB_MERCATOR) {
      return 1 / Math.cosh(centre.y / 6_378_137) / scaleY;
    }
    return epsg != 0 && Epsg.isInMetres(epsg) ? 1 / scaleY : Double.NaN;
  }
}
