package org.geocache.server.map;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.geocache.server.map.StyledLayer.Figure;
import org.geocache.server.map.StyledLayer.Kind;
import org.locationtech.jts.algorithm.Area;
import org.locationtech.jts.algorithm.RayCrossingCounter;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Polygon;

/**
 * Puts features' names on the map, greedily: upper styled layers first and large figures first,
 * each name once, and only where it fits its feature and touches no other label.
 */
final class Labels {
  private static final double FONT = 11;
  private static final int MAX_LABEL_LENGTH = 28;
  private static final int PIXELS_PER_LABEL = 12_000;

  /** Naming a few of a crowd of points would suggest that those matter more. */
  private static final int MAX_POINTS = 80;

  private final Svg svg;
  private final Envelope room;
  private final List<Envelope> taken = new ArrayList<>();
  private final Set<String> written = new HashSet<>();

  Labels(Svg svg, PixelTransform transform) {
    this.svg = svg;
    room = new Envelope(0, transform.width(), transform.top(), transform.bottom());
  }

  void write(List<StyledLayer> styledLayers) {
    svg.open("g").set("class", "labels").set("font-size", FONT).set("text-anchor", "middle");
    svg.set("stroke", "#ffffff").set("stroke-width", 2.6).set("stroke-opacity", "0.85");
    svg.set("stroke-linejoin", "round").set("paint-order", "stroke").set("pointer-events", "none");
    int most = (int) (room.getArea() / PIXELS_PER_LABEL);
    for (int i = styledLayers.size() - 1; i >= 0; i--) {
      StyledLayer styled = styledLayers.get(i);
      if (styled.kind == Kind.POINT && styled.figures.size() > MAX_POINTS) {
        continue;
      }
      // Each styled layer leaves half of what remains to those beneath.
      int quota = i == 0 ? most : (written.size() + most + 1) / 2;
      for (Figure figure : styled.figures) {
        String name = Caption.shorten(figure.mark().caption().name(), MAX_LABEL_LENGTH);
        if (written.size() < quota && !name.isEmpty() && !written.contains(name)) {
          label(styled, figure, name);
        }
      }
    }
    svg.close("\n");
  }

  private void label(StyledLayer styled, Figure figure, String name) {
    double width = Svg.width(name, FONT);
    switch (styled.kind) {
      case POINT -> {
        Coordinate point = figure.parts().get(0)[0];
        double gap = styled.radius() + FONT * 0.75;
        if (!place(styled, name, new Coordinate(point.x, point.y - gap), 0)) {
          place(styled, name, new Coordinate(point.x, point.y + gap), 0);
        }
      }
      case LINE -> {
        for (Coordinate[] line : figure.parts()) {
          if (labelLine(styled, line, name, width)) {
            return;
          }
        }
      }
      case AREA -> labelArea(styled, figure.parts(), name, width);
    }
  }

  private void labelArea(StyledLayer styled, List<Coordinate[]> rings, String name, double width) {
    Coordinate[] largest =
        rings.stream().max(Comparator.comparingDouble(Area::ofRing)).orElseThrow();
    if (Area.ofRing(largest) < 1.5 * width * FONT) {
      return;
    }
    Polygon outline = new GeometryFactory().createPolygon(largest);
    for (Coordinate at :
        List.of(
            outline.getCentroid().getCoordinate(), outline.getInteriorPoint().getCoordinate())) {
      if (isInside(rings, at.x, at.y)
          && isInside(rings, at.x - width / 4, at.y)
          && isInside(rings, at.x + width / 4, at.y)
          && place(styled, name, at, 0)) {
        return;
      }
    }
  }

  private static boolean isInside(List<Coordinate[]> rings, double x, double y) {
    boolean inside = false;
    for (Coordinate[] ring : rings) {
      inside ^=
          RayCrossingCounter.locatePointInRing(new Coordinate(x, y), ring) == Location.INTERIOR;
    }
    return inside;
  }

  /** Looks for a stretch as long as the name that is nearly straight. */
  private boolean labelLine(StyledLayer styled, Coordinate[] line, String name, double width) {
    int end = 0;
    for (int start = 0; start < line.length; start++) {
      while (end < line.length && line[start].distance(line[end]) < width * 1.1) {
        end++;
      }
      if (end == line.length) {
        return false;
      }
      LineSegment chord = new LineSegment(line[start], line[end]);
      int straightTo = start;
      while (straightTo < end && chord.distance(line[straightTo]) < FONT / 3) {
        straightTo++;
      }
      chord.normalize();
      for (double share : new double[] {0.5, 0.3, 0.7}) {
        boolean fits = share == 0.5 || chord.getLength() * 0.6 > width;
        if (straightTo == end
            && fits
            && place(styled, name, chord.pointAlongOffset(share, -FONT * 0.7), chord.angle())) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean place(StyledLayer styled, String name, Coordinate middle, double angle) {
    double width = Svg.width(name, FONT);
    double cos = Math.abs(Math.cos(angle));
    double sin = Math.abs(Math.sin(angle));
    Envelope box = new Envelope(middle);
    box.expandBy((width * cos + FONT * sin) / 2 + 2, (width * sin + FONT * cos) / 2 + 2);
    if (!room.covers(box) || taken.stream().anyMatch(box::intersects)) {
      return false;
    }
    taken.add(box);
    written.add(name);
    svg.text(middle.x, middle.y + FONT * 0.35).set("fill", styled.colour.darker(0.45).hex());
    if (angle != 0) {
      StringBuilder turn = Svg.append(new StringBuilder("rotate("), Math.toDegrees(angle));
      Svg.append(Svg.append(turn.append(' '), middle.x).append(' '), middle.y);
      svg.set("transform", turn.append(')').toString());
    }
    svg.close(name);
    return true;
  }
}
