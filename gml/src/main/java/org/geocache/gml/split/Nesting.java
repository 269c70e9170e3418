package org.geocache.gml.split;

import static org.geocache.gml.split.Survey.candidates;
import static org.geocache.gml.split.Survey.hasFields;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.geocache.gml.Gml;
import org.geocache.xml.Element;
import org.geocache.xml.Name;
import org.geocache.xml.Node;

/**
 * Tells an element that holds features from one that is a feature. A <em>record</em> is an element
 * with fields of text, and a <em>wrapper</em> is one that has nothing but one record or wrapper.
 */
final class Nesting {
  private Nesting() {}

  static boolean isNamedCollection(Name name) {
    return name.local().endsWith("FeatureCollection") || name.local().equals("SpatialDataSet");
  }

  /** Whether an element that has an id, or stands in a member property, holds features in turn. */
  static boolean isCollection(Element object) {
    if (isNamedCollection(object.name())) {
      return true;
    }
    boolean anyMember = false;
    boolean plainMember = false;
    int withIds = 0;
    for (Node node : object.content()) {
      if (node instanceof Element child) {
        String local = child.name().local();
        if (local.startsWith("featureMember")) {
          return true;
        }
        anyMember |= Survey.isMember(child);
        plainMember |= local.equals("member") || local.equals("members");
        withIds += Gml.hasId(child.tag()) ? 1 : 0;
      }
    }
    if ((!anyMember && withIds < 2) || !Gml.hasId(object.tag()) || Gml.isGeometry(object)) {
      return false;
    }
    Survey survey = Survey.of(object);
    return !survey.geometry
        && survey.locatedObjects
        && (!survey.fields || (survey.members && plainMember));
  }

  /**
   * Whether the siblings of one name, which have no ids, hold features.
   *
   * @param repeated whether there are several of them, or of a wrapper around them
   */
  static boolean holdFeatures(List<Element> group, Survey survey, boolean repeated) {
    if (survey.members && !survey.ownGeometry) {
      return true;
    }
    if (survey.objects > 0) {
      if (survey.geometry) {
        return !repeated && survey.locatedObjects && survey.objects > 1;
      }
      boolean areProperties =
          survey.fields
              && !survey.childObjects
              && (repeated
                  ? survey.objects == 1 || !survey.locatedObjects
                  : survey.objects == 1 && !survey.locatedObjects);
      return !areProperties;
    }
    if (survey.ownGeometry) {
      return !repeated && isListOfObjects(group.get(0));
    }
    if (survey.geometry) {
      return repeated
          ? group.stream().allMatch(each -> isWrapper(each) || isList(each) || isEmpty(each))
          : leadsToRecords(group.get(0));
    }
    return !repeated && isListOfObjects(group.get(0)) && recordIn(candidates(group.get(0)).get(0));
  }

  /** The same, for the largest siblings in a document that shows no geometry and no id. */
  static boolean holdPlainRecords(List<Element> group, boolean repeated) {
    return repeated
        ? group.stream().allMatch(Nesting::isWrapper)
        : hasRepeatedRecords(group.get(0), false);
  }

  /** Whether the root is the only feature. */
  static boolean isLoneFeature(Element root) {
    List<Element> children = candidates(root);
    if (children.isEmpty()
        || isNamedCollection(root.name())
        || children.stream().anyMatch(Survey::isMember)) {
      return false;
    }
    Survey survey = Survey.of(root);
    long geometries = children.stream().filter(Gml::isGeometry).count();
    if (geometries > 0) {
      return !survey.childObjects
          && !survey.locatedObjects
          && !hasRepeatedRecords(root, true)
          && (geometries == 1 || survey.fields);
    }
    if (children.stream().anyMatch(child -> Gml.hasId(child.tag())) && !survey.ownGeometry) {
      return false;
    }
    List<Element> complex = children.stream().filter(child -> !Survey.isText(child)).toList();
    if (complex.isEmpty()) {
      return true;
    }
    boolean hasProperty =
        complex.stream().anyMatch(child -> isGeometryProperty(child, survey.fields));
    if (complex.size() > 1 && areAlike(complex)) {
      return false;
    }
    if (Gml.hasId(root.tag())) {
      return hasProperty
          ? !(survey.childObjects && survey.locatedObjects)
          : !survey.childObjects
              && !survey.members
              && ((survey.geometry && survey.fields)
                  || survey.objects <= 1
                  || areDistinctProperties(complex))
              && !leadsToRecords(root);
    }
    return hasProperty
        && !holdFeatures(List.of(root), survey, false)
        && !hasRepeatedRecords(root, true);
  }

  /** Whether each is a property with one value, and those that hold geometries differ in name. */
  private static boolean areDistinctProperties(List<Element> elements) {
    Set<Name> names = new HashSet<>();
    return elements.stream()
        .allMatch(
            each ->
                Survey.isProperty(each)
                    && each.children().size() <= 1
                    && Survey.of(each).objects <= 1
                    && (!Survey.holdsGeometry(each) || names.add(each.name())));
  }

  private static boolean isGeometryProperty(Element element, boolean besideText) {
    List<Element> values = element.children();
    return values.size() == 1
        && !Gml.hasId(element.tag())
        && Gml.isGeometry(values.get(0))
        && (besideText || Survey.isProperty(element));
  }

  /** Whether the geometries in a single element are those of records further down. */
  private static boolean leadsToRecords(Element element) {
    if (hasRepeatedRecords(element, true) || isWrapper(element)) {
      return true;
    }
    // A feature's own data types lie in a property, so one wrapper below a record is no sign.
    return candidates(element).stream()
        .filter(child -> isWrapper(child) && Survey.holdsGeometry(child))
        .anyMatch(child -> !hasFields(element) || isWrapper(candidates(child).get(0)));
  }

  private static boolean hasRepeatedRecords(Element element, boolean located) {
    Set<Name> names = new HashSet<>();
    for (Element child : candidates(element)) {
      if (!Gml.isGeometry(child) && !Gml.hasId(child.tag())) {
        boolean counts = recordIn(child) && (!located || Survey.holdsGeometry(child));
        if ((counts && !names.add(child.name())) || hasRepeatedRecords(child, located)) {
          return true;
        }
      }
    }
    return false;
  }

  private static boolean recordIn(Element element) {
    return !Gml.isGeometry(element) && (hasFields(element) || isWrapper(element));
  }

  private static boolean isWrapper(Element element) {
    List<Element> children = candidates(element);
    return children.size() == 1
        && element.tag().attributes().isEmpty()
        && recordIn(children.get(0));
  }

  private static boolean isEmpty(Element element) {
    return element.children().isEmpty();
  }

  /** Whether it has several children, all of one name, that are neither text nor geometries. */
  private static boolean isList(Element element) {
    List<Element> children = candidates(element);
    return children.size() > 1
        && areAlike(children)
        && !Survey.isText(children.get(0))
        && !Gml.isGeometry(children.get(0));
  }

  private static boolean isListOfObjects(Element element) {
    return isList(element) && !Survey.isProperty(candidates(element).get(0));
  }

  private static boolean areAlike(List<Element> elements) {
    return elements.stream().allMatch(each -> each.name().equals(elements.get(0).name()));
  }
}
