package org.geocache.desktop.drawing;

import java.awt.Color;
import java.util.ArrayList;
import java.util.List;
import org.geocache.desktop.widget.DisplayText;
import org.geocache.xml.Element;
import org.geocache.xml.Name;
import org.geocache.xml.Node;
import org.geocache.xml.Tag;
import org.geocache.xml.XmlParser;
import org.geocache.xml.XmlWriter;
import org.locationtech.jts.geom.Envelope;

/**
 * Puts the layers that lie under the answer on the screen under it in the server's SVG too, with a
 * key.
 */
public final class SvgBackdrop {
  private static final String SVG = "http://www.w3.org/2000/svg";
  private static final int KEY_ROW = 18;
  private static final int MAX_NAME_LENGTH = 32;

  /** A layer as the map shows it. */
  public record Sheet(String name, Drawing drawing, Color colour) {}

  /** From the world to the picture: the scales of x and y, then their offsets. */
  private final double[] transform;

  private final Envelope view;

  private SvgBackdrop(double[] matrix, Envelope view) {
    transform = new double[] {matrix[0], matrix[3], matrix[4], matrix[5]};
    this.view = view;
  }

  /** {@code sheets} go from the bottom up. */
  public static String add(String svg, List<Sheet> sheets) {
    Drawing answer = sheets.isEmpty() ? null : SvgReader.read(svg);
    if (answer == null) {
      return svg;
    }
    Element root = XmlParser.parse(svg);
    SvgBackdrop backdrop =
        new SvgBackdrop(SvgReader.numbers(root, "data-transform", 6), answer.frame.bounds());
    List<Node> content = new ArrayList<>(root.content());
    int grid = 0;
    while (grid < content.size()
        && !(content.get(grid) instanceof Element group
            && "grid".equals(group.tag().attribute("", "class")))) {
      grid++;
    }
    content.addAll(
        grid < content.size() ? grid + 1 : 0, sheets.stream().map(backdrop::group).toList());
    content.add(key(sheets));
    XmlWriter xml = new XmlWriter();
    xml.node(new Element(root.tag(), content));
    return xml.take() + "\n";
  }

  private Element group(Sheet sheet) {
    List<Node> marks =
        new ArrayList<>(List.of(element("title", List.of(new Node.Text(sheet.name())))));
    for (MapShape mark : sheet.drawing().marks) {
      if (!mark.bounds.intersects(view)) {
        continue;
      }
      marks.add(new Node.Text("\n"));
      if (mark.kind == MapShape.Kind.POINT) {
        mark.parts.forEach(
            xy ->
                marks.add(
                    element(
                        "circle",
                        List.of(),
                        "cx",
                        pixel(xy, 0),
                        "cy",
                        pixel(xy, 1),
                        "r",
                        "1.6",
                        "fill-opacity",
                        "1",
                        "stroke",
                        "none")));
      } else {
        marks.add(
            mark.kind == MapShape.Kind.AREA
                ? element("path", List.of(), "d", path(mark))
                : element(
                    "path", List.of(), "d", path(mark), "fill", "none", "stroke-width", "1.1"));
      }
    }
    return element(
        "g",
        marks,
        "class",
        "backdrop",
        "data-layer",
        sheet.name(),
        "fill",
        hex(sheet),
        "stroke",
        hex(sheet),
        "stroke-width",
        "0.7",
        "stroke-linejoin",
        "round",
        "fill-rule",
        "evenodd",
        "fill-opacity",
        sheet.drawing().isCoverage() ? "0.05" : "0.36");
  }

  private String path(MapShape mark) {
    StringBuilder data = new StringBuilder();
    for (double[] xy : mark.parts) {
      for (int i = 0; i < xy.length; i += 2) {
        data.append(i == 0 ? 'M' : 'L').append(pixel(xy, i)).append(' ').append(pixel(xy, i + 1));
      }
      data.append(mark.kind == MapShape.Kind.AREA ? "Z" : "");
    }
    return data.toString();
  }

  private String pixel(double[] xy, int index) {
    return DisplayText.decimal(xy[index] * transform[index % 2] + transform[2 + index % 2], 1);
  }

  private static Element key(List<Sheet> sheets) {
    int longest =
        sheets.stream()
            .mapToInt(sheet -> Math.min(MAX_NAME_LENGTH, sheet.name().length()))
            .max()
            .orElse(0);
    List<Node> rows =
        new ArrayList<>(
            List.of(
                element(
                    "rect",
                    List.of(),
                    "width",
                    34 + 7 * longest,
                    "height",
                    8 + KEY_ROW * sheets.size(),
                    "rx",
                    4,
                    "fill",
                    "#ffffff",
                    "fill-opacity",
                    "0.85")));
    for (int i = 0; i < sheets.size(); i++) {
      Sheet sheet = sheets.get(sheets.size() - 1 - i);
      rows.add(
          element(
              "rect",
              List.of(),
              "x",
              8,
              "y",
              8 + KEY_ROW * i,
              "width",
              10,
              "height",
              10,
              "fill",
              hex(sheet)));
      rows.add(
          element(
              "text",
              List.of(new Node.Text(DisplayText.brief(sheet.name(), MAX_NAME_LENGTH))),
              "x",
              24,
              "y",
              17 + KEY_ROW * i));
    }
    return element(
        "g",
        rows,
        "class",
        "backdrop-key",
        "transform",
        "translate(12 12)",
        "font-size",
        12,
        "fill",
        "#2b2f33");
  }

  private static String hex(Sheet sheet) {
    return "#%06x".formatted(sheet.colour().getRGB() & 0xffffff);
  }

  /** The attributes are names and values by turns. */
  private static Element element(String name, List<Node> content, Object... attributes) {
    List<Tag.Attribute> pairs = new ArrayList<>();
    for (int i = 0; i < attributes.length; i += 2) {
      pairs.add(new Tag.Attribute(Name.of(attributes[i].toString()), attributes[i + 1].toString()));
    }
    return new Element(new Tag(new Name("", SVG, name), List.of(), pairs), content);
  }
}
