package org.geocache.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.geocache.xml.Element;

/** Finds the differences between two WSDLs that would break a client of the older. */
final class WsdlChanges {
  private static final Set<String> INFORMAL = Set.of("documentation", "annotation", "address");

  private WsdlChanges() {}

  static List<String> breaking(Element older, Element newer) {
    List<String> changes = new ArrayList<>();
    compare("", older, newer, changes);
    return changes;
  }

  private static void compare(String path, Element older, Element newer, List<String> changes) {
    boolean ordered = older.name().local().equals("sequence");
    List<Element> added = parts(newer);
    int from = 0;
    for (Element part : parts(older)) {
      String place = path + "/" + signature(part);
      int at = from;
      while (at < added.size() && !signature(added.get(at)).equals(signature(part))) {
        at++;
      }
      if (at == added.size()) {
        changes.add(place + " is gone, changed or moved");
      } else {
        compare(place, part, added.remove(at), changes);
        from = ordered ? at : 0;
      }
    }
    for (Element part : added) {
      String signature = signature(part);
      if (ordered ? !signature.contains("minOccurs=0") : signature.contains("use=required")) {
        changes.add(path + "/" + signature + " is new and required");
      }
    }
  }

  private static List<Element> parts(Element parent) {
    List<Element> parts = new ArrayList<>();
    for (Object node : parent.content()) {
      if (node instanceof Element part && !INFORMAL.contains(part.name().local())) {
        parts.add(part);
      }
    }
    return parts;
  }

  private static String signature(Element element) {
    Set<String> attributes = new TreeSet<>();
    element.tag().attributes().forEach(a -> attributes.add(a.name().local() + "=" + a.value()));
    return element.name().local() + attributes;
  }
}
