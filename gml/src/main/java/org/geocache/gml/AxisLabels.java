package org.geocache.gml;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.geocache.xml.Element;
import org.geocache.xml.ElementView;
import org.geocache.xml.Name;
import org.geocache.xml.Node;
import org.geocache.xml.Tag;
import org.jspecify.annotations.Nullable;

/**
 * Makes an {@code srsName} say which axis comes first. It gives the CRS a name that implies the
 * true order, and where there is no such name it exchanges the numbers.
 *
 * <p>FME follows EPSG's order even under a short name such as {@code EPSG:4326}. GDAL knows its
 * files by their namespace, and so does this.
 */
public final class AxisLabels {
  private static final String FME = "http://www.safe.com/gml/fme";
  private static final String X_FIRST = "http://www.opengis.net/gml/srs/epsg.xml#";

  private final @Nullable Boolean northFirst;
  private boolean byFme;
  private boolean fmeChecked;
  private @Nullable String takenAsFmes;

  AxisLabels(@Nullable Boolean northFirst) {
    this.northFirst = northFirst;
  }

  /** Whether a reader of a document with this root takes short names in EPSG's order. */
  public static boolean isFmes(Tag root) {
    return isFmes(root.name())
        || root.declarations().stream().anyMatch(d -> d.namespace().equals(FME));
  }

  public static boolean isFmes(Name name) {
    return name.namespace().equals(FME);
  }

  /** The tag with a short name replaced by one that puts x first even in a document of FME's. */
  public static Tag unmistakable(Tag tag) {
    String name = tag.attribute("", "srsName");
    return name != null && isShortAndNorthFirst(name)
        ? tag.with("srsName", X_FIRST + SrsName.parse(name).code())
        : tag;
  }

  private static boolean isShortAndNorthFirst(String name) {
    return name.strip().matches("EPSG:\\d+") && Epsg.isNorthFirst(SrsName.parse(name).code());
  }

  void seeRoot(Tag root) {
    byFme = northFirst == null && isFmes(root);
  }

  List<String> notes() {
    return takenAsFmes == null
        ? List.of()
        : List.of(
            "FME wrote this, so %s was taken to have north before east; --axis-order xy overrules that"
                .formatted(takenAsFmes));
  }

  Tag labelled(Tag tag) {
    String name = tag.attribute("", "srsName");
    String label = name == null || !isMisread(name) ? null : otherLabel(name);
    if (label == null) {
      return tag;
    }
    fmeChecked = true;
    takenAsFmes = byFme ? name : null;
    return tag.with("srsName", label).with("axisLabels", null).with("uomLabels", null);
  }

  Element declared(TreeView view) {
    if (northFirst == null && !byFme) {
      return view.element();
    }
    if (byFme && !fmeChecked) {
      checkLatitude(view);
    }
    Name name = view.name();
    Element element;
    if (Gml.isPrototype(name)) {
      return view.element();
    } else if (Gml.holdsNumbers(name) && mustExchange(view)) {
      element = exchanged(view);
    } else if (northFirst != null
        && name.local().matches("startAngle|endAngle|normal|vectorAt(Start|End)")
        && mustMirror(view)) {
      element = mirrored(view);
    } else {
      element = view.withChildren(this::declared);
    }
    Tag tag = labelled(element.tag());
    return tag.equals(element.tag()) ? element : new Element(tag, element.content());
  }

  /** FME can be told to put x first, which shows if the first number is no latitude. */
  private void checkLatitude(TreeView view) {
    if (!Gml.holdsNumbers(view.name())) {
      view.children().forEach(this::checkLatitude);
      return;
    }
    String name = fmeChecked ? null : Scope.srsNameAt(view);
    if (name != null && isShortAndNorthFirst(name)) {
      Vertices written = new Vertices();
      Positions.read(view, Scope.at(view), written);
      fmeChecked = written.size() > 0;
      byFme =
          !(fmeChecked
              && Epsg.isGeographic(SrsName.parse(name).code())
              && Math.abs(written.x(0)) > 90);
    }
  }

  private boolean isMisread(@Nullable String name) {
    if (northFirst == null) {
      return byFme && name != null && isShortAndNorthFirst(name);
    }
    return northFirst != (name != null && isReadNorthFirst(SrsName.parse(name)));
  }

  private static boolean isReadNorthFirst(SrsName srs) {
    return srs.authorityOrder() && Epsg.isNorthFirst(srs.code());
  }

  /** A name of the same CRS that implies the other order, if there is one. */
  private static @Nullable String otherLabel(String name) {
    SrsName srs = SrsName.parse(name);
    if (srs.compound() || !Epsg.isNorthFirst(srs.code())) {
      return null;
    }
    return isReadNorthFirst(srs) ? srs.crs() : "urn:ogc:def:crs:" + srs.crs().replace(":", "::");
  }

  private boolean mustExchange(ElementView element) {
    String name = Scope.srsNameAt(element);
    return isMisread(name) && (name == null || otherLabel(name) == null);
  }

  /** Angles and vectors count from the first axis. A subtype's own angles are bearings. */
  private boolean mustMirror(TreeView parameter) {
    ElementView arc = parameter.parent();
    return arc != null && Gml.isStandard(parameter.name()) && mustExchange(arc);
  }

  private static Element mirrored(TreeView parameter) {
    Tag tag = parameter.element().tag();
    if (tag.name().local().startsWith("vector")) {
      return withText(tag, parameter.text().strip().replaceFirst("^(\\S+)\\s+(\\S+)", "$2 $1"));
    }
    if (tag.name().local().equals("normal")) {
      String last = parameter.text().strip().replaceFirst("(?s).*\\s", "");
      return withText(tag, Decimals.format(-Positions.number(last)));
    }
    return withText(tag.with("uom", "deg"), Decimals.format(90 - Curves.degrees(parameter, 0)));
  }

  private static Element exchanged(TreeView positions) {
    Tag tag = positions.element().tag();
    Scope scope = Scope.at(positions);
    Vertices written = new Vertices();
    Positions.read(positions, scope, written);
    if (written.size() == 0) {
      return positions.element();
    }
    if (tag.name().local().startsWith("coord")) {
      written.swapAxes();
      return GmlWriter.positionsLike(positions.element(), written.sequence().toCoordinateArray());
    }
    boolean isList = tag.name().local().equals("posList");
    Numbers numbers = Numbers.of(positions.text(), !isList);
    List<String> words = new ArrayList<>(List.of(numbers.text().strip().split("\\s+")));
    int dimension = words.size() / written.size();
    for (int i = 0; i < words.size(); i += dimension) {
      Collections.swap(words, i, i + 1);
    }
    return withText(
        numbers.grouped() == 0 ? tag : tag.with("srsDimension", Integer.toString(dimension)),
        String.join(" ", words));
  }

  private static Element withText(Tag tag, String text) {
    return new Element(tag, List.of(new Node.Text(text)));
  }
}
