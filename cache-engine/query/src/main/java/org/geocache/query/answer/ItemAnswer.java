package org.geocache.query.answer;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Consumer;
import net.sf.saxon.ma.map.MapItem;
import org.geocache.answer.Field;
import org.geocache.answer.Item;
import org.geocache.answer.ItemWriter;
import org.geocache.answer.Provenance;
import org.geocache.functions.GeoFunctions;
import org.geocache.semantic.tree.Children;
import org.geocache.semantic.tree.TreeNode;
import org.geocache.warehouse.Tokens;
import org.geocache.xml.Element;
import org.geocache.xml.Name;
import org.geocache.xml.Node;
import org.geocache.xml.Tag;
import org.geocache.xml.XmlWriter;
import org.jspecify.annotations.Nullable;

/** Builds each item as a tree with its geometries, for maps and for formats other than XML. */
public final class ItemAnswer extends Answer {
  /** An element that is being built; the outermost stands for the item. */
  private static final class Open {
    final Name name;
    final List<Tag.Declaration> declarations = new ArrayList<>(0);
    final List<Tag.Attribute> attributes = new ArrayList<>(2);
    final List<Node> content = new ArrayList<>();

    Open(Name name) {
      this.name = name;
    }
  }

  private static final int MAX_BATCH = 32;

  private final ItemWriter writer;
  private final GeoFunctions functions;
  private final LayerColumns columns;
  private final MapRows rows;
  private final Deque<Open> open = new ArrayDeque<>();
  private final StringBuilder text = new StringBuilder();
  private final IdentityHashMap<Element, TreeNode> origins = new IdentityHashMap<>();
  private Name attribute = Name.of("");

  /** The cells of the current item, if it is a map. */
  private @Nullable List<Field> cells;

  public ItemAnswer(
      ItemWriter writer,
      GeoFunctions functions,
      LayerColumns columns,
      MapRows rows,
      long offset,
      long limit) {
    super(offset, limit);
    this.writer = writer;
    this.functions = functions;
    this.columns = columns;
    this.rows = rows;
    open.push(new Open(attribute));
  }

  @Override
  Answer newPart(Consumer<Runnable> steps) {
    ItemWriter deferred =
        new ItemWriter() {
          private List<Item> batch = new ArrayList<>();

          @Override
          public void write(Item item) {
            batch.add(item);
            if (batch.size() == MAX_BATCH) {
              finish();
            }
          }

          @Override
          public void finish() {
            List<Item> full = batch;
            batch = new ArrayList<>();
            steps.accept(() -> full.forEach(ItemAnswer.this::pass));
          }
        };
    return new ItemAnswer(deferred, functions, columns, rows, 0, Long.MAX_VALUE);
  }

  private void pass(Item item) {
    try {
      writer.write(item);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  void finishItem(boolean markup, boolean keep) {
    String value = markup ? "" : takeText();
    List<Node> nodes = content();
    if (keep) {
      pass(markup ? itemOf(nodes) : new Item(value, null, List.of()));
    }
    nodes.clear();
    origins.clear();
    cells = null;
  }

  @Override
  void row(MapItem map) {
    cells = rows.write(map, this, functions, columns);
    endItem(true);
  }

  /** A document need not have exactly one element. */
  private Item itemOf(List<Node> nodes) {
    XmlWriter xml = new XmlWriter();
    nodes.forEach(xml::node);
    List<Node> elements = nodes.stream().filter(Element.class::isInstance).toList();
    Element element = elements.size() == 1 ? (Element) elements.get(0) : null;
    IdentityHashMap<Element, String> layers = new IdentityHashMap<>(origins.size());
    origins.forEach((copy, origin) -> layers.put(copy, origin.reader().layer().info().name()));
    return new Item(
        xml.take(),
        element,
        element == null ? List.of() : new ItemGeometries(origins, functions).of(element),
        cells == null ? columns.provenance(layers) : Provenance.ofCells(cells));
  }

  @Override
  public void finish() {
    try {
      writer.finish();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  void copy(TreeNode node) {
    if (node.kind() == TreeNode.DOCUMENT) {
      Children children = node.step(null);
      for (TreeNode child = children.next(); child != null; child = children.next()) {
        copy(child);
      }
      return;
    }
    node.copyTo(this);
    if (node.kind() == Tokens.ELEMENT) {
      List<Node> siblings = content();
      origins.put((Element) siblings.get(siblings.size() - 1), node);
    }
  }

  private String takeText() {
    String taken = text.toString();
    text.setLength(0);
    return taken;
  }

  /** The content of the open element, with the text that came last. */
  private List<Node> content() {
    List<Node> content = open.element().content;
    if (!text.isEmpty()) {
      content.add(new Node.Text(takeText()));
    }
    return content;
  }

  @Override
  void characters(byte[] utf8, int offset, int length, XmlWriter.Place place) {
    text.append(new String(utf8, offset, length, UTF_8));
  }

  @Override
  void startAttribute(Name name) {
    attribute = name;
  }

  @Override
  void endAttribute() {
    attribute(attribute, takeText());
  }

  @Override
  public void startElement(Name name) {
    content();
    open.push(new Open(name));
  }

  @Override
  public void namespace(String prefix, String uri) {
    open.element().declarations.add(new Tag.Declaration(prefix, uri));
  }

  @Override
  public void attribute(Name name, String value) {
    open.element().attributes.add(new Tag.Attribute(name, value));
  }

  @Override
  public void text(String value) {
    text.append(value);
  }

  @Override
  public void comment(String value) {
    content().add(new Node.Comment(value));
  }

  @Override
  public void instruction(String target, String data) {
    content().add(new Node.Instruction(target, data));
  }

  @Override
  public void endElement() {
    List<Node> content = content();
    Open ended = open.pop();
    content().add(new Element(new Tag(ended.name, ended.declarations, ended.attributes), content));
  }
}
