package org.geocache.etl.export;

import java.io.IOException;
import java.io.OutputStream;
import org.geocache.gml.Gml;
import org.geocache.xml.DocumentHandler;
import org.geocache.xml.Element;
import org.geocache.xml.Name;
import org.geocache.xml.Node;
import org.geocache.xml.Tag;
import org.geocache.xml.XmlWriter;

/**
 * Writes a layer's document. GDAL finds only features in member elements, so any other gets one.
 */
final class GmlExport implements DocumentHandler {
  private final OutputStream out;
  private final XmlWriter xml = new XmlWriter();
  private Name member = new Name("gml", Gml.GML, "featureMember");
  private int depth;

  GmlExport(OutputStream out) {
    this.out = out;
    xml.raw("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
  }

  @Override
  public void open(Tag tag) {
    if (depth++ == 0) {
      adoptVersion(tag);
    }
    xml.startTag(tag);
  }

  @Override
  public void close() {
    depth--;
    xml.endElement();
  }

  @Override
  public void content(Node node) {
    xml.node(node);
  }

  @Override
  public void feature(Element feature) throws IOException {
    if (depth > 1 || (depth == 0 && Gml.isGeometry(feature.name()))) {
      xml.node(feature);
    } else if (depth == 1) {
      xml.startElement(member);
      xml.node(feature);
      xml.endElement();
      xml.text("\n");
    } else {
      adoptVersion(feature.tag());
      open(Tag.of(new Name("gml", member.namespace(), "FeatureCollection")));
      feature(feature);
      close();
    }
    if (xml.size() > 1 << 15) {
      xml.drainTo(out);
    }
  }

  void finish() throws IOException {
    xml.raw("\n");
    xml.drainTo(out);
  }

  private void adoptVersion(Tag root) {
    if (root.declarations().contains(new Tag.Declaration("gml", Gml.GML32))) {
      member = new Name("gml", Gml.GML32, member.local());
    }
  }
}
