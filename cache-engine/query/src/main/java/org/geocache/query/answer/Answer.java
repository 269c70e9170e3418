package org.geocache.query.answer;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.function.Consumer;
import net.sf.saxon.ma.arrays.ArrayItem;
import net.sf.saxon.ma.map.MapItem;
import net.sf.saxon.om.AttributeInfo;
import net.sf.saxon.om.AttributeMap;
import net.sf.saxon.om.FunctionItem;
import net.sf.saxon.om.GroundedValue;
import net.sf.saxon.om.Item;
import net.sf.saxon.om.NamespaceBinding;
import net.sf.saxon.om.NamespaceMap;
import net.sf.saxon.om.NodeInfo;
import net.sf.saxon.om.NodeName;
import net.sf.saxon.type.Type;
import org.geocache.GeoCacheException;
import org.geocache.query.node.GeometryNode;
import org.geocache.query.node.Nodes;
import org.geocache.query.node.Origin;
import org.geocache.semantic.tree.FieldReader;
import org.geocache.semantic.tree.TreeNode;
import org.geocache.semantic.tree.TreeSink;
import org.geocache.xml.Name;
import org.geocache.xml.XmlWriter;

/**
 * Takes the items of an answer, and passes on those of the wanted page. An item comes as a value,
 * or as events and then {@link #endItem}. A failure to write is an {@link UncheckedIOException}.
 */
public abstract class Answer implements TreeSink {
  private final long limit;
  private long toSkip;
  private long written;

  Answer(long offset, long limit) {
    toSkip = offset;
    this.limit = limit;
  }

  /** Where one thread writes its morsels of a loop. */
  public static final class Branch {
    private final Answer trunk;
    private final Answer part;
    private Consumer<Runnable> inOrder = Runnable::run;

    private Branch(Answer trunk) {
      this.trunk = trunk;
      part = trunk.newPart(step -> inOrder.accept(step));
    }

    /** Has some items written, which join the whole answer through {@code steps}. */
    public void write(Consumer<Runnable> steps, Consumer<Answer> items) {
      inOrder = steps;
      long before = part.written;
      items.accept(part);
      part.finish();
      long count = part.written - before;
      steps.accept(() -> trunk.written += count);
    }
  }

  /** Only for an answer that is not {@link #isPaged}. */
  public final Branch branch() {
    return new Branch(this);
  }

  /** An answer that leaves it to some steps to add its output to this one. */
  abstract Answer newPart(Consumer<Runnable> steps);

  /** Whether only some of the items are wanted. */
  public final boolean isPaged() {
    return toSkip > 0 || limit < Long.MAX_VALUE;
  }

  /** Whether the page is complete, so that the query can stop. */
  public final boolean isFull() {
    return written >= limit;
  }

  public final long written() {
    return written;
  }

  /** Whether the current item is the last of the page. */
  final boolean endsPage() {
    return written + 1 == limit;
  }

  final boolean isOnPage() {
    return toSkip <= 0 && written < limit;
  }

  /** Ends the current item; {@code markup} says that it is XML. */
  public final void endItem(boolean markup) {
    finishItem(markup, isOnPage());
    written += isOnPage() ? 1 : 0;
    toSkip -= toSkip > 0 ? 1 : 0;
  }

  abstract void finishItem(boolean markup, boolean keep);

  /** Completes the output after the last item. */
  public abstract void finish();

  /** Adds text to an atomic item, to content, or to the attribute that is open. */
  abstract void characters(byte[] utf8, int offset, int length, XmlWriter.Place place);

  abstract void startAttribute(Name name);

  abstract void endAttribute();

  public void atomic(String text) {
    byte[] utf8 = text.getBytes(UTF_8);
    characters(utf8, 0, utf8.length, XmlWriter.Place.ALONE);
    endItem(false);
  }

  /** Adds a stored node to the current item. */
  void copy(TreeNode node) {
    node.copyTo(this);
  }

  void copy(FieldReader field, int ordinal) {
    field.nodes(ordinal).forEach(this::copy);
  }

  /** Writes a whole item. An array stands for its members. */
  public final void item(Item item) {
    if (item instanceof NodeInfo node
        && node.getNodeKind() != Type.ATTRIBUTE
        && node.getNodeKind() != Type.TEXT
        && node.getNodeKind() != Type.NAMESPACE) {
      copy(node);
      endItem(true);
    } else if (item instanceof ArrayItem array) {
      for (GroundedValue member : array.members()) {
        member.asIterable().forEach(this::item);
      }
    } else if (item instanceof MapItem map) {
      row(map);
    } else if (item instanceof FunctionItem) {
      throw new GeoCacheException(
          GeoCacheException.Kind.QUERY, "SENR0001: a function cannot be printed");
    } else {
      atomic(item.getStringValue());
    }
  }

  /** Writes a map as a whole item. */
  void row(MapItem map) {
    throw new GeoCacheException(
        GeoCacheException.Kind.QUERY,
        "SENR0001: a map cannot be printed as XML; use serialize(), or ask for CSV or GeoJSON, where it is a row");
  }

  final void copy(NodeInfo node) {
    TreeNode stored = Origin.of(node);
    if (stored != null) {
      copy(stored);
      return;
    }
    switch (node.getNodeKind()) {
      case Type.ELEMENT -> {
        if (node instanceof GeometryNode geometry) {
          node(geometry.standingAlone());
        } else {
          startTag(Nodes.name(node), node.getAllNamespaces(), node.attributes());
          node.children().forEach(this::copy);
          endElement();
        }
      }
      case Type.DOCUMENT -> node.children().forEach(this::copy);
      case Type.COMMENT -> comment(node.getStringValue());
      case Type.PROCESSING_INSTRUCTION -> instruction(node.getLocalPart(), node.getStringValue());
      default -> text(node.getStringValue());
    }
  }

  final void startTag(Name name, NamespaceMap namespaces, AttributeMap attributes) {
    startElement(name);
    for (NamespaceBinding binding : namespaces) {
      namespace(binding.getPrefix(), binding.getNamespaceUri().toString());
    }
    for (AttributeInfo attribute : attributes) {
      attribute(nameOf(attribute.getNodeName()), attribute.getValue());
    }
  }

  static Name nameOf(NodeName name) {
    return new Name(name.getPrefix(), name.getURI(), name.getLocalPart());
  }
}
