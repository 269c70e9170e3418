package org.geocache.warehouse;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Set;
import org.geocache.warehouse.store.Warehouse;
import org.geocache.xml.DocumentHandler;
import org.geocache.xml.Element;
import org.geocache.xml.Node;
import org.geocache.xml.XmlParser;

/** Loads layers from XML text, for the tests of every module. */
public final class TestLayers {
  private static final Set<String> MEMBERS =
      Set.of("featureMember", "featureMembers", "member", "members");

  private TestLayers() {}

  /**
   * Makes or replaces a layer. Its features are the children of the root's member properties, or,
   * if it has none, the root's children but for {@code boundedBy}.
   */
  public static LayerInfo load(Warehouse warehouse, String layer, String xml) {
    try (Load load = warehouse.load(layer, Load.Mode.REPLACE)) {
      split(xml, load.document());
      return load.commit();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Makes or replaces a layer whose root is its only feature. */
  public static LayerInfo loadLone(Warehouse warehouse, String layer, String xml) {
    try (Load load = warehouse.load(layer, Load.Mode.REPLACE)) {
      load.document().feature(XmlParser.parse(xml));
      return load.commit();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Sends a document to a handler, divided as by {@link #load}. */
  public static void split(String xml, DocumentHandler out) throws IOException {
    for (Node node : XmlParser.document(xml)) {
      if (node instanceof Element root) {
        frame(root, root.children().stream().anyMatch(TestLayers::isMember), out);
      } else {
        out.content(node);
      }
    }
  }

  private static void frame(Element element, boolean hasMembers, DocumentHandler out)
      throws IOException {
    out.open(element.tag());
    for (Node node : element.content()) {
      if (!(node instanceof Element child) || child.name().local().equals("boundedBy")) {
        out.content(node);
      } else if (!hasMembers) {
        out.feature(child);
      } else if (isMember(child)) {
        frame(child, false, out);
      } else {
        out.content(child);
      }
    }
    out.close();
  }

  private static boolean isMember(Element element) {
    return MEMBERS.contains(element.name().local());
  }
}
