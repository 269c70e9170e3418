package org.geocache.etl.stage;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.geocache.etl.document.SelfContained;
import org.geocache.etl.job.SourceFaults;
import org.geocache.gml.Ancestors;
import org.geocache.gml.Gml;
import org.geocache.gml.split.GmlSplitter;
import org.geocache.xml.DocumentHandler;
import org.geocache.xml.Element;
import org.geocache.xml.Name;
import org.geocache.xml.Node;
import org.geocache.xml.Tag;
import org.jspecify.annotations.Nullable;

/**
 * Makes one document of several: the first one's root, around the content of all their roots.
 *
 * <p>What a root says of its own tile, its bounding box above all, is untrue of the whole. So that
 * is left out, and each geometry is given what it inherited from there.
 */
public final class TileMerger implements DocumentHandler {
  private static final Tag COLLECTION = Tag.of(new Name("gml", Gml.GML, "FeatureCollection"));

  private final DocumentHandler out;
  private final boolean tables;
  private final Ancestors source = new Ancestors();
  private @Nullable Tag root;

  /** The prefixes that the tile's root declares otherwise than the layer's. */
  private List<Tag.Declaration> prefixes = List.of();

  private int depth;
  private long fid;

  /** A merger of tables numbers their rows anew. */
  public TileMerger(DocumentHandler out, boolean tables) {
    this.out = out;
    this.tables = tables;
  }

  /** Throws unless the next tile is a table, or GML, as the first was. */
  public void require(boolean table, String first) {
    if (table != tables) {
      throw SourceFaults.bad(
          "this is %s and %s is %s, so they cannot be one layer; name the files of one kind"
              .formatted(table ? "a table" : "GML", first, table ? "GML" : "a table"));
    }
  }

  @Override
  public void open(Tag tag) throws IOException {
    source.open(tag);
    if (depth++ > 0) {
      out.open(depth == 2 ? withPrefixes(tag) : tag);
      return;
    }
    Tag own = tag.with("srsName", null).with("srsDimension", null);
    for (String attribute : Pages.ATTRIBUTES) {
      own = own.with(attribute, null);
    }
    List<Tag.Declaration> shared = start(own).declarations();
    prefixes = tag.declarations().stream().filter(each -> !shared.contains(each)).toList();
  }

  @Override
  public void close() throws IOException {
    source.close();
    if (--depth > 0) {
      out.close();
    }
  }

  @Override
  public void content(Node node) throws IOException {
    if (node instanceof Element element) {
      Element moved = moved(element);
      if (depth > 1 || !element.name().local().equals("boundedBy")) {
        out.content(moved);
      }
    } else if (root == null
        || !(node instanceof Node.Instruction listed
            && listed.target().equals(GmlSplitter.FEATURE_NAMES))) {
      out.content(node);
    }
  }

  @Override
  public void feature(Element feature) throws IOException {
    start(COLLECTION);
    out.feature(
        tables
            ? new Element(feature.tag().with("fid", Long.toString(++fid)), feature.content())
            : moved(feature));
  }

  /** Ends the document, after the last tile. */
  public void finish() throws IOException {
    out.close();
  }

  private Tag start(Tag tag) throws IOException {
    if (root == null) {
      root = tag;
      out.open(tag);
    }
    return root;
  }

  private Element moved(Element element) {
    Element moved = SelfContained.copy(source.view(element), false);
    return depth == 1 ? new Element(withPrefixes(moved.tag()), moved.content()) : moved;
  }

  private Tag withPrefixes(Tag tag) {
    List<Tag.Declaration> all = new ArrayList<>(tag.declarations());
    for (Tag.Declaration inherited : prefixes) {
      if (tag.declarations().stream().noneMatch(own -> own.prefix().equals(inherited.prefix()))) {
        all.add(inherited);
      }
    }
    return new Tag(tag.name(), all, tag.attributes());
  }
}
