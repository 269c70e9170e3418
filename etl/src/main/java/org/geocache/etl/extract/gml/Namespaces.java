package org.geocache.etl.extract.gml;

import static org.geocache.etl.job.SourceFaults.bad;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.xml.XMLConstants;
import javax.xml.stream.XMLStreamReader;
import org.geocache.etl.document.XmlText;
import org.geocache.etl.extract.Warnings;
import org.geocache.etl.job.SourceFaults;
import org.geocache.gml.Gml;
import org.geocache.xml.Name;
import org.geocache.xml.Tag;

/**
 * Resolves the prefixes of a streamed document. A parser would refuse files that people do have:
 * GDAL writes {@code xsi:nil} without declaring {@code xsi}, and the paper does so with {@code
 * gml}.
 */
final class Namespaces {
  private static final Map<String, String> CUSTOMARY =
      Map.of(
          "gml", Gml.GML, "xlink", Gml.XLINK, "xsi", XMLConstants.W3C_XML_SCHEMA_INSTANCE_NS_URI);
  private static final int MAX_REMEMBERED = 10_000;
  private static final int MAX_IN_SCOPE = 1000;

  /** The bindings in force, and the element names resolved under them. */
  private record Scope(Map<String, String> bindings, Map<String, Name> names) {}

  private final Warnings warnings;
  private final Deque<Scope> outer = new ArrayDeque<>();
  private Scope scope = new Scope(Map.of("", "", "xml", XMLConstants.XML_NS_URI), new HashMap<>());

  Namespaces(Warnings warnings) {
    this.warnings = warnings;
  }

  /** Enters the start tag of a parser that does not process namespaces. */
  Tag enter(XMLStreamReader in) {
    outer.push(scope);
    int count = in.getAttributeCount();
    if (count == 0) {
      return new Tag(name(in.getLocalName()), List.of(), List.of());
    }
    List<Tag.Declaration> declarations = new ArrayList<>(0);
    for (int i = 0; i < count; i++) {
      String written = in.getAttributeLocalName(i);
      if (isDeclaration(written)) {
        String prefix = written.substring(Math.min(6, written.length()));
        declarations.add(new Tag.Declaration(prefix, in.getAttributeValue(i)));
      }
    }
    bind(declarations);
    List<Tag.Attribute> attributes = new ArrayList<>(count);
    for (int i = 0; i < count; i++) {
      String written = in.getAttributeLocalName(i);
      if (!isDeclaration(written)) {
        Name name = written.indexOf(':') < 0 ? Name.of(written) : name(written);
        if (!name.prefix().isEmpty()
            && attributes.stream().anyMatch(a -> a.name().is(name.namespace(), name.local()))) {
          throw bad("the attribute " + written + " is given twice");
        }
        attributes.add(new Tag.Attribute(name, in.getAttributeValue(i)));
      }
    }
    return new Tag(name(in.getLocalName()), declarations, attributes);
  }

  void leave() {
    scope = outer.pop();
  }

  private static boolean isDeclaration(String attribute) {
    return attribute.equals("xmlns") || attribute.startsWith("xmlns:");
  }

  private void bind(List<Tag.Declaration> declarations) {
    if (declarations.stream().allMatch(d -> d.namespace().equals(scope.bindings.get(d.prefix())))) {
      return;
    }
    Map<String, String> bindings = new HashMap<>(scope.bindings);
    for (Tag.Declaration declaration : declarations) {
      String prefix = declaration.prefix();
      String namespace = declaration.namespace();
      if ((!prefix.isEmpty() && (namespace.isEmpty() || !XmlText.name(prefix).equals(prefix)))
          || prefix.equals("xml") != namespace.equals(XMLConstants.XML_NS_URI)
          || prefix.equals("xmlns")) {
        throw bad(
            "the prefix \"" + prefix + "\" cannot stand for " + SourceFaults.quote(namespace));
      }
      bindings.put(prefix, namespace);
    }
    if (bindings.size() > MAX_IN_SCOPE) {
      throw SourceFaults.overLimit(
          "more than the limit of " + MAX_IN_SCOPE + " prefixes are in scope");
    }
    scope = new Scope(bindings, new HashMap<>());
  }

  private Name name(String written) {
    Name name = scope.names.get(written);
    if (name == null) {
      name = resolve(written);
      if (scope.names.size() < MAX_REMEMBERED) {
        scope.names.put(written, name);
      }
    }
    return name;
  }

  private Name resolve(String written) {
    int colon = written.indexOf(':');
    String prefix = colon < 0 ? "" : written.substring(0, colon);
    String local = written.substring(colon + 1);
    if (colon == 0 || !XmlText.name(local).equals(local)) {
      throw bad(SourceFaults.quote(written) + " is not a name");
    }
    String namespace = scope.bindings.get(prefix);
    if (namespace == null) {
      namespace = CUSTOMARY.get(prefix);
      if (namespace == null) {
        throw bad("the prefix of " + written + " is not declared");
      }
      warnings.add("the prefix " + prefix + " is not declared, and was taken as " + namespace);
    }
    return new Name(prefix, namespace, local);
  }
}
