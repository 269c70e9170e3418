package org.geocache.gml.split;

import java.util.ArrayList;
import java.util.List;
import org.geocache.gml.Gml;
import org.geocache.gml.TreeView;
import org.geocache.xml.Element;
import org.geocache.xml.Name;

/**
 * What some elements of one name hold, as far as they have been read. An <em>object</em> is an
 * element with an id, or the value of a member property, and no geometry.
 */
final class Survey {
  /** The most outermost objects in any one of the elements. */
  int objects;

  /** Whether some object is a child, some is in a member property, and some holds a geometry. */
  boolean childObjects;

  boolean members;
  boolean locatedObjects;

  /**
   * Whether there is a geometry outside the objects. Boxes are counted apart: headers have them.
   */
  boolean geometry;

  boolean box;

  /** Whether such a geometry is a child, or the value of one. */
  boolean ownGeometry;

  boolean fields;

  private int seen;

  static Survey of(Element element) {
    return of(List.of(element));
  }

  static Survey of(List<Element> elements) {
    Survey survey = new Survey();
    for (Element element : elements) {
      survey.seen = 0;
      survey.fields |= hasFields(element);
      survey.visit(element, 0);
      survey.objects = Math.max(survey.objects, survey.seen);
    }
    return survey;
  }

  boolean isLocated() {
    return geometry || locatedObjects;
  }

  private void visit(Element parent, int depth) {
    boolean inMember = depth > 0 && isMember(parent);
    for (Element child : candidates(parent)) {
      if (Gml.isGeometry(child)) {
        boolean isBox = Gml.isBox(TreeView.of(child));
        box |= isBox;
        geometry |= !isBox;
        ownGeometry |= !isBox && (depth == 0 || (depth == 1 && !hasFields(parent)));
      } else if (inMember || (Gml.hasId(child.tag()) && !Gml.isGml(child.name()))) {
        seen++;
        childObjects |= depth == 0;
        members = members || inMember || Nesting.isCollection(child);
        locatedObjects = locatedObjects || holdsGeometry(child);
      } else {
        visit(child, depth + 1);
      }
    }
  }

  /** The children but for those that only describe their parent. */
  static List<Element> candidates(Element parent) {
    List<Element> children = new ArrayList<>(parent.children());
    children.removeIf(Survey::isDescription);
    return children;
  }

  static boolean isDescription(Element element) {
    Name name = element.name();
    return Gml.isDescription(name)
        || Gml.is(name, "boundedBy")
        || (name.local().equals("boundedBy")
            && !element.children().isEmpty()
            && element.children().stream().allMatch(child -> Gml.isGml(child.name())));
  }

  static boolean holdsGeometry(Element element) {
    return Gml.isGeometry(element) || candidates(element).stream().anyMatch(Survey::holdsGeometry);
  }

  static boolean hasFields(Element element) {
    return candidates(element).stream().anyMatch(Survey::isText);
  }

  static boolean isText(Element element) {
    return element.children().isEmpty() && !element.text().isBlank();
  }

  /** By GML's conventions a property starts with a small letter, and has no id. */
  static boolean isMember(Element element) {
    String local = element.name().local();
    int end = local.length() - (local.endsWith("s") ? 1 : 0);
    boolean named =
        local.regionMatches(true, end - 6, "member", 0, 6) || local.equals("additionalObjects");
    return named
        && (isProperty(element) || local.regionMatches(true, 0, "featureMember", 0, 13))
        && !Gml.hasId(element.tag());
  }

  static boolean isProperty(Element element) {
    return Character.isLowerCase(element.name().local().charAt(0));
  }
}
