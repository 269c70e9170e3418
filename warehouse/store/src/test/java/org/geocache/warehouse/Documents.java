package org.geocache.warehouse;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.geocache.xml.DocumentHandler;
import org.geocache.xml.Element;
import org.geocache.xml.Name;
import org.geocache.xml.Node;
import org.geocache.xml.Tag;
import org.geocache.xml.XmlParser;
import org.geocache.xml.XmlSink;
import org.geocache.xml.XmlWriter;

/** Sample documents, and a stored layer as text by each of the ways that there are to read it. */
public final class Documents {
  public static final String GML = "xmlns:gml='http://www.opengis.net/gml'";

  private static final String INHERITED = "srsName='urn:ogc:def:crs:EPSG::4326'";

  /** Has every kind of token, inherited CRSs, links both ways, and a geometry with no shape. */
  public static final String RICH =
      """
      <!--before--><?style sheet="a"?>
      <w:FeatureCollection xmlns:w="urn:w" xmlns="urn:app" xmlns:unused="urn:unused" n="4"
          xmlns:gml="http://www.opengis.net/gml" xmlns:xlink="http://www.w3.org/1999/xlink">
        <gml:featureMember><Road gml:id="r1" lanes="2"><name>A &amp; B&#13; é𝄞</name><!-- c -->
          <at xlink:href="#later"/><speed> 50 </speed></Road></gml:featureMember>
        <gml:boundedBy><gml:Envelope gml:id="box" srsName="urn:ogc:def:crs:EPSG::4326">
          <gml:lowerCorner>0 0</gml:lowerCorner><gml:upperCorner>60 30</gml:upperCorner>
        </gml:Envelope></gml:boundedBy>
        <gml:featureMember><Road gml:id="r2" lanes="many"><name>B</name><name/>
          <gml:boundedBy><gml:Box><gml:coordinates>-9,-9 99,99</gml:coordinates></gml:Box></gml:boundedBy>
          <axis><gml:LineString gml:id="later"><gml:posList>60 24 61 25</gml:posList></gml:LineString></axis>
          <at><gml:Point srsName="EPSG:3067"><gml:pos>5 6</gml:pos></gml:Point></at>
          <speed>1<!-- split -->e2</speed></Road></gml:featureMember>
        <gml:featureMember><House gid="r1" xml:lang="fi"><?note x?><plain xmlns=""> </plain>
          <at xlink:href="#r2"/><solid><gml:Solid/></solid><in xlink:href="#box"/></House></gml:featureMember>
        <gml:featureMember><gml:Point><gml:pos>1 2</gml:pos></gml:Point></gml:featureMember>
      </w:FeatureCollection><!--after-->
      """;

  /** {@link #RICH} as queries see it, with its default attributes. */
  public static final String RICH_WITH_DEFAULTS =
      RICH.replace("gml:id=\"later\"", "gml:id=\"later\" " + INHERITED)
          .replace("<gml:Solid", "<gml:Solid " + INHERITED)
          .replace("<gml:Point>", "<gml:Point " + INHERITED + ">");

  private Documents() {}

  /** A table of points on the diagonal, each with a number and the given tag. */
  public static String points(int count, String tag) {
    return IntStream.range(0, count)
        .mapToObj(i -> point(i, tag))
        .collect(Collectors.joining("", "<t " + GML + ">", "</t>"));
  }

  public static String point(int i, String tag) {
    return "<Object fid='%d'><N>%d</N><TAG>%s</TAG><gml:Point %s srsName='EPSG:3067'><gml:pos>%d %d</gml:pos></gml:Point></Object>"
        .formatted(i + 1, i, tag, GML, i, i);
  }

  public static String canonical(String xml) {
    XmlWriter out = new XmlWriter();
    XmlParser.document(xml).forEach(out::node);
    return out.take();
  }

  public static String fromCopy(StoredLayer layer) {
    XmlWriter out = new XmlWriter();
    try {
      layer.read(
          new DocumentHandler() {
            @Override
            public void open(Tag tag) {
              out.startTag(tag);
            }

            @Override
            public void close() {
              out.endElement();
            }

            @Override
            public void content(Node node) {
              out.node(node);
            }

            @Override
            public void feature(Element feature) {
              out.node(feature);
            }
          });
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.take();
  }

  public static String fromTokens(StoredLayer layer) {
    return fromTokens(layer, -1, layer.frame());
  }

  /** Tokens of the frame, or of a feature, with all that they refer to. */
  public static String fromTokens(StoredLayer layer, int ordinal, byte[] tokens) {
    XmlWriter out = new XmlWriter();
    write(layer, ordinal, tokens, 0, tokens.length, out);
    return out.take();
  }

  private static void write(
      StoredLayer layer, int ordinal, byte[] tokens, int start, int end, XmlWriter out) {
    for (int at = start; at < end; at = Tokens.end(tokens, at)) {
      Name name =
          layer.names().get(Math.min(Tokens.argument(tokens, at), layer.names().size() - 1));
      switch (Tokens.kind(tokens, at)) {
        case Tokens.ELEMENT -> {
          out.startElement(name);
          write(layer, ordinal, tokens, Tokens.payload(tokens, at), Tokens.end(tokens, at), out);
          out.endElement();
        }
        case Tokens.DECLARATION -> out.namespace(name.prefix(), name.namespace());
        case Tokens.ATTRIBUTE -> out.attribute(name, Tokens.text(tokens, at));
        case Tokens.TEXT -> {
          int payload = Tokens.payload(tokens, at);
          if (Tokens.argument(tokens, at) == 0) {
            out.plainText(tokens, payload, Tokens.end(tokens, at) - payload);
          } else {
            out.text(Tokens.text(tokens, at));
          }
        }
        case Tokens.COMMENT -> out.comment(Tokens.text(tokens, at));
        case Tokens.INSTRUCTION -> out.instruction(name.local(), Tokens.text(tokens, at));
        case Tokens.GEOMETRY -> {
          byte[] geometry = layer.geometryTokens(ordinal, Tokens.reference(tokens, at));
          write(layer, ordinal, geometry, 0, geometry.length, out);
        }
        case Tokens.FEATURE -> {
          byte[] record = layer.record(Tokens.reference(tokens, at));
          write(layer, Tokens.reference(tokens, at), record, 0, record.length, out);
        }
        default -> throw new AssertionError("a token of an unknown kind");
      }
    }
  }

  /** The summary of a path of local names; an attribute's starts with {@code @}. */
  public static PathSummary path(StoredLayer layer, String path) {
    PathSummary summary = layer.paths();
    for (String step : path.split("/", -1)) {
      summary =
          summary.children().stream()
              .filter(child -> step.equals((child.attribute() ? "@" : "") + child.local()))
              .findFirst()
              .orElseThrow();
    }
    return summary;
  }

  /** The items of a query's answer in eXist, as they are printed. */
  public static List<String> ask(Snapshot snapshot, PlainQuery query) {
    List<String> items = new ArrayList<>();
    snapshot.runPlain(
        query,
        new PlainQuery.Results() {
          @Override
          public void atomic(String text) {
            items.add(text);
          }

          @Override
          public void node(Consumer<XmlSink> content) {
            XmlWriter out = new XmlWriter();
            content.accept(out);
            items.add(out.take());
          }
        });
    return items;
  }
}
