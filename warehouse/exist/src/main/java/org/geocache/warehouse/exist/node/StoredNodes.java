package org.geocache.warehouse.exist.node;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import org.exist.dom.QName;
import org.exist.dom.persistent.AttrImpl;
import org.exist.dom.persistent.ElementImpl;
import org.exist.dom.persistent.IStoredNode;
import org.exist.dom.persistent.NodeHandle;
import org.exist.numbering.NodeId;
import org.exist.storage.DBBroker;
import org.exist.storage.dom.INodeIterator;
import org.geocache.GeoCacheException;
import org.geocache.warehouse.exist.QueryInterruptedException;
import org.geocache.xml.Element;
import org.geocache.xml.Name;
import org.geocache.xml.Node;
import org.geocache.xml.Tag;
import org.geocache.xml.XmlSink;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Comment;
import org.w3c.dom.ProcessingInstruction;

/** Reads one of eXist's stored nodes, with all that it holds, in one pass over its pages. */
final class StoredNodes implements AutoCloseable {
  private final INodeIterator nodes;
  private final Runnable proceed;
  private @Nullable IStoredNode<?> ahead;

  /** Runs {@code proceed}, which may throw, before each element. */
  StoredNodes(DBBroker broker, NodeHandle first, Runnable proceed) {
    this.proceed = proceed;
    nodes = broker.getNodeIterator(first);
  }

  static Name name(QName name) {
    return new Name(
        Objects.requireNonNullElse(name.getPrefix(), ""),
        Objects.requireNonNullElse(name.getNamespaceURI(), ""),
        name.getLocalPart());
  }

  /** A text, comment or instruction of either of eXist's trees. */
  static Node leaf(org.w3c.dom.Node node) {
    if (node instanceof ProcessingInstruction instruction) {
      return new Node.Instruction(
          instruction.getTarget(), Objects.requireNonNullElse(instruction.getData(), ""));
    }
    return node instanceof Comment comment
        ? new Node.Comment(comment.getData())
        : new Node.Text(node.getNodeValue());
  }

  /** The start tag of the element that comes next. */
  Tag tag() {
    return tag((ElementImpl) next());
  }

  Node tree() {
    IStoredNode<?> node = next();
    if (!(node instanceof ElementImpl element)) {
      return leaf(node);
    }
    Tag tag = tag(element);
    Node[] content = new Node[children(element, tag)];
    for (int i = 0; i < content.length; i++) {
      content[i] = tree();
    }
    return new Element(tag, List.of(content));
  }

  /** Writes the next node. If it is an element, {@code amend} may change its start tag. */
  void write(XmlSink out, UnaryOperator<Tag> amend) {
    IStoredNode<?> node = next();
    if (node instanceof ElementImpl element) {
      Tag tag = tag(element);
      out.startTag(amend.apply(tag));
      for (int i = children(element, tag); i > 0; i--) {
        write(out, UnaryOperator.identity());
      }
      out.endElement();
    } else {
      out.node(leaf(node));
    }
  }

  void forEachElement(BiConsumer<NodeId, Tag> visitor) {
    if (next() instanceof ElementImpl element) {
      Tag tag = tag(element);
      visitor.accept(element.getNodeId(), tag);
      for (int i = children(element, tag); i > 0; i--) {
        forEachElement(visitor);
      }
    }
  }

  /** eXist counts attributes as children. */
  private static int children(ElementImpl element, Tag tag) {
    return element.getChildCount() - tag.attributes().size();
  }

  private IStoredNode<?> next() {
    IStoredNode<?> node = peek();
    ahead = null;
    return node;
  }

  private IStoredNode<?> peek() {
    if (ahead == null) {
      ahead = nodes.next();
    }
    if (ahead == null) {
      // eXist logs a failure to lock or read a page, and returns nothing.
      throw Thread.currentThread().isInterrupted()
          ? new QueryInterruptedException()
          : new GeoCacheException(
              GeoCacheException.Kind.STORAGE, "eXist cannot read its files; run `geocache check`");
    }
    return ahead;
  }

  private Tag tag(ElementImpl element) {
    proceed.run();
    List<Tag.Declaration> declarations = new ArrayList<>();
    if (element.declaresNamespacePrefixes()) {
      for (Iterator<String> prefixes = element.getPrefixes(); prefixes.hasNext(); ) {
        String prefix = prefixes.next();
        String namespace = Objects.requireNonNullElse(element.getNamespaceForPrefix(prefix), "");
        declarations.add(new Tag.Declaration(prefix, namespace));
      }
    }
    List<Tag.Attribute> attributes = new ArrayList<>();
    while (attributes.size() < element.getChildCount() && peek() instanceof AttrImpl attribute) {
      attributes.add(new Tag.Attribute(name(attribute.getQName()), attribute.getValue()));
      ahead = null;
    }
    return new Tag(name(element.getQName()), declarations, attributes);
  }

  @Override
  public void close() {
    try {
      nodes.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
