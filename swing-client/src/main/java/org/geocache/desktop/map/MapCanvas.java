package org.geocache.desktop.map;

import java.awt.Cursor;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.GraphicsConfiguration;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.event.ComponentAdapter;
import java.awt.event.ComponentEvent;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.awt.event.MouseWheelEvent;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import javax.accessibility.AccessibleContext;
import javax.swing.JComponent;
import javax.swing.SwingUtilities;
import javax.swing.Timer;
import org.geocache.desktop.drawing.Scene;
import org.geocache.desktop.drawing.Viewport;
import org.geocache.desktop.widget.ThemeColour;
import org.geocache.desktop.widget.Widgets;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * The map: it pans, zooms and reports clicks.
 *
 * <p>A frame only moves or scales the rasterizer's last picture, which reaches past every edge of
 * the canvas. A new picture is ordered before a drag gets to that margin, and at the start of a
 * zoom for where the zoom will end.
 */
public final class MapCanvas extends JComponent {
  private static final long serialVersionUID = 1;
  private static final int MARGIN = 256;
  private static final int MIN_DRAG = 4;
  private static final double WHEEL_ZOOM = 1.4;
  private static final double GLIDE_NANOS = 55e6;

  /** Hears what the user does on the map. */
  interface Listener {
    void clicked(Point pixel, boolean adding);

    void boxed(Envelope box);

    /** The pointer moved, or left the map. */
    void hovered(@Nullable Point pixel);

    /** The view changed, or a new picture arrived. */
    void changed();
  }

  private final Listener listener;
  private final Rasterizer rasterizer;
  private final Timer glide;
  private Scene scene = Scene.empty();
  private Viewport view = new Viewport(0, 0, 1, 1, 800, 600);
  private Viewport target = view;
  private Rasterizer.@Nullable Order ordered;
  private Rasterizer.@Nullable Picture picture;

  /** An earlier, wider picture. It fills in around the last one until the next is ready. */
  private Rasterizer.@Nullable Picture wider;

  private @Nullable Rectangle band;
  private @Nullable Legend key;
  private boolean boxTool;
  private long lastTick;

  MapCanvas(Listener listener) {
    this.listener = listener;
    rasterizer = new Rasterizer(this::receive);
    glide = new Timer(12, event -> tick());
    setOpaque(true);
    setFocusable(true);
    Gestures gestures = new Gestures();
    addMouseListener(gestures);
    addMouseMotionListener(gestures);
    addMouseWheelListener(gestures);
    addComponentListener(
        new ComponentAdapter() {
          @Override
          public void componentResized(ComponentEvent event) {
            jumpTo(target.resized(getWidth(), getHeight()));
          }
        });
    Widgets.bind(this, () -> glideTo(target.panned(120, 0)), "LEFT");
    Widgets.bind(this, () -> glideTo(target.panned(-120, 0)), "RIGHT");
    Widgets.bind(this, () -> glideTo(target.panned(0, 120)), "UP");
    Widgets.bind(this, () -> glideTo(target.panned(0, -120)), "DOWN");
    Widgets.bind(this, () -> zoom(2), "typed +", "typed =");
    Widgets.bind(this, () -> zoom(0.5), "typed -");
  }

  /** The view on the screen now. */
  Viewport view() {
    return view;
  }

  /** The view at which the present movement will end. */
  public Viewport target() {
    return target;
  }

  /** The view with the margin that pictures cover. */
  Viewport surroundings() {
    return target.grown(MARGIN);
  }

  public Scene scene() {
    return scene;
  }

  /** Device pixels to each of Swing's. */
  double density() {
    GraphicsConfiguration screen = getGraphicsConfiguration();
    return screen == null ? 1 : screen.getDefaultTransform().getScaleX();
  }

  /** Whether the picture on the screen is of the present scene, and the view stands still. */
  boolean settled() {
    return picture != null && picture.order().equals(ordered) && !glide.isRunning();
  }

  void showScene(Scene newScene, @Nullable Legend newKey) {
    scene = newScene;
    key = newKey;
    orderPicture();
    repaint();
  }

  /** Paints the legend and the scale bar for a map of {@code shown}. */
  public void paintKey(Graphics graphics, Viewport shown) {
    if (key != null) {
      key.paint(graphics, shown);
    }
  }

  void useBoxTool(boolean on) {
    boxTool = on;
    point(false);
  }

  /** Sets the pointer's shape for whether a feature lies under it. */
  void point(boolean atFeature) {
    int resting = atFeature ? Cursor.HAND_CURSOR : Cursor.DEFAULT_CURSOR;
    setCursor(Cursor.getPredefinedCursor(boxTool ? Cursor.CROSSHAIR_CURSOR : resting));
  }

  void zoom(double factor) {
    glideTo(target.zoomed(factor, target.width() / 2.0, target.height() / 2.0));
  }

  void jumpTo(Viewport place) {
    glide.stop();
    target = place;
    view = place;
    orderPicture();
    repaint();
  }

  void glideTo(Viewport place) {
    target = place;
    lastTick = System.nanoTime();
    glide.start();
    orderPicture();
  }

  void close() {
    glide.stop();
    rasterizer.close();
  }

  private void tick() {
    long now = System.nanoTime();
    view = view.towards(target, 1 - Math.exp((lastTick - now) / GLIDE_NANOS));
    lastTick = now;
    Rectangle2D there = view.toScreen(target.bounds());
    if (Math.abs(there.getX()) + Math.abs(there.getY()) < 1
        && Math.abs(there.getWidth() - view.width()) < 1) {
      jumpTo(target);
    }
    repaint();
  }

  private void orderPicture() {
    if (ordered == null || !ordered.scene().equals(scene) || !serves(ordered)) {
      ordered = new Rasterizer.Order(scene, surroundings(), density());
      rasterizer.order(ordered);
    }
    listener.changed();
  }

  private boolean serves(Rasterizer.Order order) {
    Viewport painted = order.view();
    return painted.resolution() == target.resolution()
        && painted.stretch() == target.stretch()
        && order.density() == density()
        && painted.bounds().covers(target.grown(MARGIN * 3 / 4).bounds());
  }

  private void receive(Rasterizer.Picture finished) {
    picture = finished;
    Rasterizer.Order order = finished.order();
    if (wider == null
        || wider.order().view().resolution() <= order.view().resolution()
        || wider.order().scene().ground().theme() != order.scene().ground().theme()
        || !wider.order().view().bounds().intersects(order.view().bounds())) {
      wider = finished;
    }
    repaint();
    listener.changed();
  }

  @Override
  protected void paintComponent(Graphics graphics) {
    graphics.setColor(ThemeColour.PAPER.color());
    graphics.fillRect(0, 0, getWidth(), getHeight());
    if (picture != null) {
      if (wider != null && !picture.order().view().bounds().covers(view.bounds())) {
        paintPicture(graphics, wider);
      }
      paintPicture(graphics, picture);
    }
    if (band != null) {
      graphics.setColor(ThemeColour.fade(ThemeColour.ACCENT.color(), 0.12));
      graphics.fillRect(band.x, band.y, band.width, band.height);
      graphics.setColor(ThemeColour.ACCENT.color());
      graphics.drawRect(band.x, band.y, band.width, band.height);
    }
    paintKey(graphics, view);
  }

  private void paintPicture(Graphics graphics, Rasterizer.Picture shown) {
    Viewport painted = shown.order().view();
    Rectangle2D place = view.toScreen(painted.bounds());
    double scale = painted.resolution() / view.resolution();
    if (scale > 200 || !place.intersects(0, 0, getWidth(), getHeight())) {
      return;
    }
    Graphics2D g = (Graphics2D) graphics.create();
    g.translate(place.getX(), place.getY());
    if (scale == 1 && shown.order().density() == g.getTransform().getScaleX()) {
      // On whole device pixels the picture is copied, and stays crisp.
      AffineTransform at = g.getTransform();
      g.setTransform(
          AffineTransform.getTranslateInstance(
              Math.rint(at.getTranslateX()), Math.rint(at.getTranslateY())));
    } else {
      g.scale(scale / shown.order().density(), scale / shown.order().density());
      g.setRenderingHint(
          RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
    }
    g.drawImage(shown.image(), 0, 0, null);
    g.dispose();
  }

  @Override
  public AccessibleContext getAccessibleContext() {
    if (accessibleContext == null) {
      accessibleContext = new AccessibleJComponent() {};
    }
    return accessibleContext;
  }

  /** Tells clicks, pans and boxes apart. */
  private final class Gestures extends MouseAdapter {
    private @Nullable Point start;
    private Point last = new Point();
    private boolean boxing;
    private boolean dragged;

    @Override
    public void mousePressed(MouseEvent event) {
      requestFocusInWindow();
      start = SwingUtilities.isRightMouseButton(event) ? null : event.getPoint();
      last = event.getPoint();
      boxing = SwingUtilities.isLeftMouseButton(event) && (boxTool || event.isShiftDown());
      dragged = false;
    }

    @Override
    public void mouseDragged(MouseEvent event) {
      if (start == null || (!dragged && start.distance(event.getPoint()) < MIN_DRAG)) {
        return;
      }
      dragged = true;
      if (boxing) {
        band = new Rectangle(start);
        band.add(event.getPoint());
        repaint();
      } else {
        setCursor(Cursor.getPredefinedCursor(Cursor.MOVE_CURSOR));
        jumpTo(view.panned(event.getX() - last.x, event.getY() - last.y));
        last = event.getPoint();
      }
    }

    @Override
    public void mouseReleased(MouseEvent event) {
      Rectangle box = band;
      band = null;
      point(false);
      repaint();
      if (box != null && !box.isEmpty()) {
        listener.boxed(view.toWorld(box));
      } else if (start != null && !dragged && SwingUtilities.isLeftMouseButton(event)) {
        if (event.getClickCount() == 2) {
          glideTo(view.zoomed(2, event.getX(), event.getY()));
        } else {
          listener.clicked(event.getPoint(), event.isControlDown() || event.isMetaDown());
        }
      }
      start = null;
    }

    @Override
    public void mouseWheelMoved(MouseWheelEvent event) {
      double factor = Math.pow(WHEEL_ZOOM, -event.getPreciseWheelRotation());
      glideTo(target.zoomed(factor, event.getX(), event.getY()));
    }

    @Override
    public void mouseMoved(MouseEvent event) {
      listener.hovered(event.getPoint());
    }

    @Override
    public void mouseExited(MouseEvent event) {
      listener.hovered(null);
    }
  }
}
