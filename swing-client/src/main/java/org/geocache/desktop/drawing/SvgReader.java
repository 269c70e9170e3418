package org.geocache.desktop.drawing;

import java.awt.geom.AffineTransform;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.StringTokenizer;
import java.util.function.IntPredicate;
import org.geocache.GeoCacheException;
import org.geocache.desktop.widget.DisplayText;
import org.geocache.desktop.widget.PathData;
import org.geocache.xml.Element;
import org.geocache.xml.XmlParser;
import org.jspecify.annotations.Nullable;

/**
 * Reads the server's SVG into marks in world coordinates.
 *
 * <p>It takes the paths and circles that name an item, and passes over everything else. Nothing in
 * the client can run a script or follow a link, and the parser refuses a DTD.
 */
public final class SvgReader {
  private final AffineTransform toWorld;
  private final IntPredicate alsoCached;
  private final List<MapShape> marks = new ArrayList<>();

  private SvgReader(AffineTransform toWorld, IntPredicate alsoCached) {
    this.toWorld = toWorld;
    this.alsoCached = alsoCached;
  }

  /** The drawing, or null if the answer has no geometry. */
  public static @Nullable Drawing read(@Nullable String svg) {
    return read(svg, item -> false);
  }

  /** As {@link #read(String)}, counting the items of {@code alsoCached} as the probe's. */
  public static @Nullable Drawing read(@Nullable String svg, IntPredicate alsoCached) {
    Element root = svg == null ? null : XmlParser.parse(svg);
    if (root == null || attribute(root, "data-transform").isEmpty()) {
      return null;
    }
    double[] matrix = numbers(root, "data-transform", 6);
    double[] box = numbers(root, "viewBox", 4);
    if (matrix[0] <= 0 || matrix[3] >= 0 || matrix[1] != 0 || matrix[2] != 0) {
      throw malformed(root, "data-transform");
    }
    AffineTransform toWorld = AffineTransform.getScaleInstance(1 / matrix[0], 1 / matrix[3]);
    toWorld.translate(-matrix[4], -matrix[5]);
    double[] centre = {box[0] + box[2] / 2, box[1] + box[3] / 2};
    toWorld.transform(centre, 0, centre, 0, 1);
    Viewport frame =
        new Viewport(
            centre[0],
            centre[1],
            -1 / matrix[3],
            -matrix[0] / matrix[3],
            (int) box[2],
            (int) box[3]);
    SvgReader reader = new SvgReader(toWorld, alsoCached);
    reader.collect(root);
    return new Drawing(reader.marks, frame, root.tag().attribute("", "data-crs"));
  }

  private void collect(Element element) {
    String name = element.name().local();
    if (name.equals("svg") || name.equals("g")) {
      element.children().forEach(this::collect);
    } else if (!attribute(element, "data-item").isEmpty()) {
      List<String> classes = List.of(attribute(element, "class").split(" ", -1));
      if (name.equals("circle")) {
        double[] xy = {numbers(element, "cx", 1)[0], numbers(element, "cy", 1)[0]};
        add(element, MapShape.Kind.POINT, classes, List.of(xy));
      } else if (name.equals("path")) {
        add(
            element,
            classes.contains("area") ? MapShape.Kind.AREA : MapShape.Kind.LINE,
            classes,
            PathData.parse(attribute(element, "d")).stream().map(SvgReader::vertices).toList());
      }
    }
  }

  private static double[] vertices(PathData.Part part) {
    if (!part.closed) {
      return part.xy;
    }
    double[] ring = Arrays.copyOf(part.xy, part.xy.length + 2);
    System.arraycopy(ring, 0, ring, part.xy.length, 2);
    return ring;
  }

  private void add(
      Element element, MapShape.Kind kind, List<String> classes, List<double[]> parts) {
    int item = (int) numbers(element, "data-item", 1)[0] - 1;
    if (item < 0) {
      throw malformed(element, "data-item");
    }
    parts.forEach(xy -> toWorld.transform(xy, 0, xy, 0, xy.length / 2));
    if (!parts.isEmpty()) {
      marks.add(
          new MapShape(kind, item, classes.contains("probe") || alsoCached.test(item), parts));
    }
  }

  private static String attribute(Element element, String name) {
    return Objects.requireNonNullElse(element.tag().attribute("", name), "");
  }

  static double[] numbers(Element element, String name, int count) {
    StringTokenizer words = new StringTokenizer(attribute(element, name), " ,");
    if (words.countTokens() != count) {
      throw malformed(element, name);
    }
    double[] numbers = new double[count];
    try {
      Arrays.setAll(numbers, i -> Double.parseDouble(words.nextToken()));
    } catch (NumberFormatException e) {
      throw malformed(element, name);
    }
    if (!Arrays.stream(numbers).allMatch(Double::isFinite)) {
      throw malformed(element, name);
    }
    return numbers;
  }

  private static GeoCacheException malformed(Element element, String name) {
    return new GeoCacheException(
        GeoCacheException.Kind.INPUT,
        "The server's SVG has a wrong %s in <%s>: \"%s\"."
            .formatted(
                name, element.name().local(), DisplayText.brief(attribute(element, name), 60)));
  }
}
