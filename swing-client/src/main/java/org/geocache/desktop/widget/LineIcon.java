package org.geocache.desktop.widget;

import com.formdev.flatlaf.util.UIScale;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Component;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import javax.swing.AbstractButton;
import javax.swing.Icon;
import javax.swing.JToggleButton;
import org.jspecify.annotations.Nullable;

/** The icons: outlines on a grid of 16, which follow the theme and the screen's scale. */
public enum LineIcon implements Icon {
  RUN("M4.5 2.8L13 8L4.5 13.2Z"),
  STOP("M4 4H12V12H4Z"),
  STEP("M3.5 3.5L10 8L3.5 12.5ZM12.5 3.5V12.5"),
  REWIND("M12.5 3.5L6 8L12.5 12.5ZM3.5 3.5V12.5"),
  PLUS("M8 3V13M3 8H13"),
  MINUS("M3 8H13"),
  CLOSE("M4.5 4.5L11.5 11.5M11.5 4.5L4.5 11.5"),
  PREVIOUS("M10 3.5L5.5 8L10 12.5"),
  NEXT("M6 3.5L10.5 8L6 12.5"),
  OPEN("M1.5 13V3H6L7.5 5H13V7.5M1.5 13L3.8 7.5H15L12.7 13Z"),
  SAVE("M2.5 2.5H11L13.5 5V13.5H2.5ZM5 13.5V9H11V13.5M5 2.5V5.5H9.5"),
  LOAD("M8 10.5V2.5M5 5.3L8 2.3L11 5.3M2.5 10V13.5H13.5V10"),
  EXPORT("M8 2.5V10.5M5 7.7L8 10.7L11 7.7M2.5 10V13.5H13.5V10"),
  EXAMPLES("M8 4L6 2.8H1.8V12H6L8 13.3L10 12H14.2V2.8H10ZM8 4V13"),
  HISTORY("M8 4.8V8.2L10.4 9.6", 6),
  THEME("M8 2V14M9.5 2.5V13.5M10.7 3V13M11.9 3.8V12.2M13 5.2V10.8", 6),
  SERVER("M2.5 2.5H13.5V7H2.5ZM2.5 9H13.5V13.5H2.5ZM5 4.75H5.4M5 11.25H5.4"),
  FIT("M2.5 6V2.5H6M10 2.5H13.5V6M13.5 10V13.5H10M6 13.5H2.5V10"),
  TARGET("M8 1.5V5M8 11V14.5M1.5 8H5M11 8H14.5", 4.5),
  BOX("M2.5 4.5V2.5H4.5M7 2.5H9M11.5 2.5H13.5V4.5M2.5 7V9M2.5 11.5V13.5H4.5M11 8V14M8 11H14"),
  REGIONS("M2 2.5H10V10H2ZM6 6H14V13.5H6Z"),
  LABELS("M3 13.5L8 2.5L13 13.5M4.8 9.8H11.2"),
  TRASH("M2.5 4.5H13.5M6 4.5V2.5H10V4.5M4 4.5L4.6 13.5H11.4L12 4.5"),
  SEARCH("M11.5 11.5L14.5 14.5", 4.5),
  ALERT("M8 4.8V8.6M8 11.1V11.2", 6.2),
  TEXT_FIELD("M4.5 5.5V4.5H11.5V5.5M8 4.5V11.5M6.5 11.5H9.5"),
  NUMBER_FIELD("M6.8 4L5.8 12M10.2 4L9.2 12M4.3 6.5H12M4 9.5H11.7"),
  GEOMETRY_FIELD("M3.5 6.5L8.5 3.5L12.5 6.5L11 12L5 11.5Z"),
  NESTED_FIELD("M6 5L3 8L6 11M10 5L13 8L10 11");

  private static final int SIZE = 16;

  private final String outline;
  private final double ringRadius;

  LineIcon(String outline) {
    this(outline, 0);
  }

  LineIcon(String outline, double ringRadius) {
    this.outline = outline;
    this.ringRadius = ringRadius;
  }

  @Override
  public void paintIcon(@Nullable Component owner, Graphics graphics, int x, int y) {
    Color color =
        owner instanceof AbstractButton button && !button.getHideActionText()
            ? button.getForeground()
            : ThemeColour.MUTED.color();
    if (owner instanceof JToggleButton toggle && toggle.isSelected()) {
      color = ThemeColour.ACCENT.color();
    }
    paint(
        graphics,
        x,
        y,
        owner == null || owner.isEnabled()
            ? color
            : ThemeColour.fade(ThemeColour.MUTED.color(), 0.4));
  }

  /** This icon in a fixed colour. */
  public Icon in(ThemeColour themeColour) {
    return Widgets.icon(SIZE, SIZE, g -> draw(g, themeColour.color()));
  }

  private void paint(Graphics graphics, int x, int y, Color color) {
    Graphics2D g = Widgets.smooth(graphics);
    g.translate(x, y);
    UIScale.scaleGraphics(g);
    draw(g, color);
    g.dispose();
  }

  private void draw(Graphics2D g, Color color) {
    Path2D path = new Path2D.Float();
    for (PathData.Part part : PathData.parse(outline)) {
      double[] xy = part.xy;
      path.moveTo(xy[0], xy[1]);
      for (int i = 2; i < xy.length; i += 2) {
        path.lineTo(xy[i], xy[i + 1]);
      }
      if (part.closed) {
        path.closePath();
      }
    }
    if (ringRadius > 0) {
      double corner = SIZE / 2.0 - ringRadius;
      path.append(new Ellipse2D.Double(corner, corner, 2 * ringRadius, 2 * ringRadius), false);
    }
    g.setColor(color);
    g.setStroke(new BasicStroke(1.3f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
    g.draw(path);
  }

  @Override
  public int getIconWidth() {
    return UIScale.scale(SIZE);
  }

  @Override
  public int getIconHeight() {
    return UIScale.scale(SIZE);
  }
}
