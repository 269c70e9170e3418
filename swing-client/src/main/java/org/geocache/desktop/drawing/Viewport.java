package org.geocache.desktop.drawing;

import java.awt.Rectangle;
import java.awt.geom.Rectangle2D;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/**
 * Which part of the world the map shows. The world's y points up, and the screen's down.
 *
 * @param x the world's x at the centre
 * @param y the world's y at the centre
 * @param resolution the height of a pixel in world units
 * @param stretch how wide a unit of x is drawn, as a share of a unit of y; below 1 for degrees
 */
public record Viewport(
    double x, double y, double resolution, double stretch, int width, int height) {
  /** The finest and the coarsest resolution, within which doubles keep every pixel apart. */
  private static final double FINEST = 1e-12;

  private static final double COARSEST = 1e9;

  public Viewport {
    double finest = FINEST * Math.max(1, Math.max(Math.abs(x), Math.abs(y)));
    resolution = Math.max(finest, Math.min(COARSEST, resolution));
    width = Math.max(1, width);
    height = Math.max(1, height);
  }

  double screenX(double worldX) {
    return width / 2.0 + (worldX - x) * stretch / resolution;
  }

  double screenY(double worldY) {
    return height / 2.0 - (worldY - y) / resolution;
  }

  public double worldX(double screenX) {
    return x + (screenX - width / 2.0) * resolution / stretch;
  }

  public double worldY(double screenY) {
    return y - (screenY - height / 2.0) * resolution;
  }

  public Envelope bounds() {
    return toWorld(new Rectangle(width, height));
  }

  public Envelope toWorld(Rectangle2D box) {
    return new Envelope(
        worldX(box.getMinX()), worldX(box.getMaxX()), worldY(box.getMinY()), worldY(box.getMaxY()));
  }

  public Rectangle2D toScreen(Envelope box) {
    double left = screenX(box.getMinX());
    double top = screenY(box.getMaxY());
    return new Rectangle2D.Double(
        left, top, screenX(box.getMaxX()) - left, screenY(box.getMinY()) - top);
  }

  public Viewport resized(int newWidth, int newHeight) {
    return new Viewport(x, y, resolution, stretch, newWidth, newHeight);
  }

  public Viewport stretched(double newStretch) {
    return new Viewport(x, y, resolution, newStretch, width, height);
  }

  /** The same view with a margin of pixels on every side. */
  public Viewport grown(int margin) {
    return resized(width + 2 * margin, height + 2 * margin);
  }

  public Viewport centred(double worldX, double worldY) {
    return new Viewport(worldX, worldY, resolution, stretch, width, height);
  }

  /** The view after the map was dragged by so many pixels. */
  public Viewport panned(double dx, double dy) {
    return centred(x - dx * resolution / stretch, y + dy * resolution);
  }

  /** Magnifies by {@code factor}; the place under the given pixel stays there. */
  public Viewport zoomed(double factor, double screenX, double screenY) {
    Viewport scaled = new Viewport(x, y, resolution / factor, stretch, width, height);
    return scaled.panned(
        screenX - scaled.screenX(worldX(screenX)), screenY - scaled.screenY(worldY(screenY)));
  }

  /** Shows all of {@code box} with a little air. A point is centred at the present scale. */
  public Viewport fitted(Envelope box) {
    double needed = 1.1 * Math.max(box.getWidth() * stretch / width, box.getHeight() / height);
    Coordinate centre = box.centre();
    return new Viewport(
        centre.x, centre.y, needed > 0 ? needed : resolution, stretch, width, height);
  }

  /** A view on the way to {@code target}. A place that both show at one pixel does not move. */
  public Viewport towards(Viewport target, double share) {
    return new Viewport(
        x + (target.x - x) * share,
        y + (target.y - y) * share,
        resolution + (target.resolution - resolution) * share,
        target.stretch,
        target.width,
        target.height);
  }

  /** The decimal places that tell one pixel from the next. */
  public int decimals() {
    return Math.max(0, (int) Math.ceil(-Math.log10(resolution)));
  }
}
