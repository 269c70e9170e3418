package org.geocache.etl.extract.gml;

import static org.geocache.etl.job.SourceFaults.bad;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.geocache.etl.document.ElementCopies;
import org.geocache.etl.extract.gml.XmlCursor.Opened;
import org.geocache.gml.Gml;
import org.geocache.xml.DocumentHandler;
import org.geocache.xml.Element;
import org.geocache.xml.Name;
import org.geocache.xml.Node;
import org.geocache.xml.Tag;

/**
 * Divides a GML document into its frame and its features, without a schema.
 *
 * <p>Features stand in member properties, or else are the root's children, or else the root is the
 * only one. Which it is shows early, so the root's first children are held back until it does.
 */
public final class GmlSplitter {
  private static final int LOOKAHEAD_NODES = 2000;
  private static final long LOOKAHEAD_CHARS = 8 << 20;

  private record Held(Node node, int line) {}

  private final XmlCursor xml;
  private final DocumentHandler out;
  private int line;

  public GmlSplitter(XmlCursor xml, DocumentHandler out) {
    this.xml = xml;
    this.out = out;
  }

  /** The line on which the element that was last passed on starts. */
  public int line() {
    return line;
  }

  public void split() throws IOException {
    content(xml.untilTag());
    Opened root = xml.open();
    refuseOtherFormats(root);
    if (Gml.isGeometry(root.tag().name())) {
      feature(xml.complete(root), root.line());
    } else {
      collection(root, true);
    }
    content(xml.untilTag());
  }

  private void collection(Opened opened, boolean mayBeFeature) throws IOException {
    List<Held> held = new ArrayList<>();
    hold(opened.leading(), held);
    Opened member = null;
    while (member == null
        && xml.atStartTag()
        && held.size() < LOOKAHEAD_NODES
        && (xml.weight() < LOOKAHEAD_CHARS || held.size() < 20)) {
      Opened child = xml.open();
      if (holdsFeatures(child, opened.tag())) {
        member = child;
      } else {
        held.add(new Held(xml.complete(child), child.line()));
        hold(xml.untilTag(), held);
      }
    }
    if (mayBeFeature && member == null && !xml.atStartTag()) {
      Element whole = new Element(opened.tag(), held.stream().map(Held::node).toList());
      if (isLoneFeature(whole)) {
        xml.close();
        feature(whole, opened.line());
        return;
      }
    }
    boolean hasMembers = member != null;
    out.open(opened.tag());
    for (Held one : held) {
      child(one.node, one.line, hasMembers);
    }
    if (member != null) {
      members(member);
    }
    for (content(xml.untilTag()); xml.atStartTag(); content(xml.untilTag())) {
      Opened child = xml.open();
      if (holdsFeatures(child, opened.tag())) {
        members(child);
      } else {
        child(xml.complete(child), child.line(), hasMembers);
      }
    }
    xml.close();
    out.close();
  }

  private void members(Opened member) throws IOException {
    if (isCollection(member.tag().name())) {
      collection(member, false);
      return;
    }
    out.open(member.tag());
    for (content(member.leading()); xml.atStartTag(); content(xml.untilTag())) {
      Opened child = xml.open();
      if (isCollection(child.tag().name()) || startsWithMember()) {
        collection(child, false);
      } else {
        feature(xml.complete(child), child.line());
      }
    }
    xml.close();
    out.close();
  }

  private boolean startsWithMember() {
    Tag first = xml.peek();
    return first != null && first.name().local().startsWith("featureMember");
  }

  /** Whether the element just opened is a member property, or a collection. */
  private boolean holdsFeatures(Opened child, Tag parent) {
    Tag first = xml.peek();
    Name name = child.tag().name();
    if (first == null || Gml.isGeometry(name) || ElementCopies.hasId(child.tag())) {
      return first != null && isCollection(name);
    }
    // By GML's conventions a property starts with a small letter, and an object has an id.
    boolean group =
        !ElementCopies.hasId(parent)
            && Character.isLowerCase(name.local().charAt(0))
            && ElementCopies.hasId(first)
            && !Gml.isGml(first.name());
    return isMember(name) || isCollection(name) || group;
  }

  private void child(Node node, int start, boolean hasMembers) throws IOException {
    if (node instanceof Element element
        && isCandidate(element)
        && (ElementCopies.hasId(element.tag()) || (!hasMembers && !isText(element)))) {
      feature(element, start);
    } else {
      line = start;
      content(List.of(node));
    }
  }

  private static boolean isLoneFeature(Element root) {
    List<Element> children = root.children().stream().filter(GmlSplitter::isCandidate).toList();
    long geometries = children.stream().filter(child -> Gml.isGeometry(child.name())).count();
    if (children.isEmpty() || isCollection(root.name())) {
      return false;
    }
    if (geometries > 0) {
      return geometries == 1 || geometries < children.size();
    }
    if (children.stream().anyMatch(child -> ElementCopies.hasId(child.tag()))) {
      return false;
    }
    List<Element> complex = children.stream().filter(child -> !isText(child)).toList();
    boolean oneTypeRepeats =
        complex.size() > 1 && complex.stream().map(Element::name).distinct().count() == 1;
    if (complex.isEmpty() || oneTypeRepeats) {
      return complex.isEmpty();
    }
    boolean hasText = complex.size() < children.size();
    return ElementCopies.hasId(root.tag())
        || complex.stream().anyMatch(child -> isGeometryProperty(child, hasText));
  }

  private static boolean isGeometryProperty(Element element, boolean besideText) {
    List<Element> values = element.children();
    return values.size() == 1
        && Gml.isGeometry(values.get(0).name())
        && (besideText || Character.isLowerCase(element.name().local().charAt(0)));
  }

  /** Whether the element could be a feature, as opposed to a description of its parent. */
  private static boolean isCandidate(Element element) {
    Name name = element.name();
    return !isMember(name)
        && !name.local().equals("boundedBy")
        && !(Gml.isGml(name) && name.local().matches("name|desc.*|identifier|metaDataProperty"));
  }

  private static boolean isText(Element element) {
    return element.children().isEmpty() && !element.text().isBlank();
  }

  private static boolean isMember(Name name) {
    String local = name.local();
    return local.equals("member")
        || local.equals("members")
        || local.endsWith("Member")
        || local.endsWith("Members")
        || local.equals("additionalObjects");
  }

  private static boolean isCollection(Name name) {
    return name.local().endsWith("FeatureCollection") || name.local().equals("SpatialDataSet");
  }

  private void refuseOtherFormats(Opened root) {
    String local = root.tag().name().local();
    if (local.endsWith("ExceptionReport")) {
      String text = xml.complete(root).text().strip().replaceAll("\\s+", " ");
      throw bad(
          "this is a server's error report: " + text.substring(0, Math.min(text.length(), 500)));
    }
    if (local.matches("(?i)kml|gpx|osm|html|svg")
        || root.tag().name().is("http://www.w3.org/2001/XMLSchema", "schema")) {
      throw bad("this is not GML: its root element is " + local);
    }
  }

  private static void hold(List<Node> nodes, List<Held> held) {
    nodes.forEach(node -> held.add(new Held(node, 0)));
  }

  private void feature(Element feature, int start) throws IOException {
    line = start;
    out.feature(feature);
    xml.release();
  }

  private void content(List<Node> nodes) throws IOException {
    for (Node node : nodes) {
      out.content(node);
    }
    xml.release();
  }
}
