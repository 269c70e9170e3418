package org.geocache.gml.split;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.geocache.gml.Gml;
import org.geocache.xml.Element;
import org.geocache.xml.Node;
import org.geocache.xml.Tag;

/**
 * What has been read of a document and not yet passed on, as a tree. The content of an element that
 * is still open grows as more is read.
 */
@SuppressWarnings("ReferenceEquality") // Equal elements at two places are two elements.
final class Lookahead implements XmlEvents.Receiver {
  /** A look ahead ends after about this many characters, with each node counted as some. */
  private static final long MAX_WEIGHT = 8 << 20;

  private static final int NODE_WEIGHT = 40;

  /** It goes on past that until it has seen this much outside geometries, which may be vast. */
  private static final int MIN_ELEMENTS = 40;

  /** The content of the document node. */
  final List<Node> document = new ArrayList<>();

  private final XmlEvents events;
  private final List<Element> open = new ArrayList<>();
  private List<Node> innermost = document;
  private long weight;
  private long plainElements;

  /** The lines of the start tags that have not been passed on. */
  private int[] lines = new int[64];

  private int firstLine;
  private int endOfLines;

  Lookahead(XmlEvents events) {
    this.events = events;
  }

  @Override
  public void start(Tag tag, int line) {
    Element element = new Element(tag, new ArrayList<>(1));
    innermost.add(element);
    open.add(element);
    innermost = element.content();
    weight += NODE_WEIGHT;
    plainElements += Gml.isGml(tag.name()) ? 0 : 1;
    if (endOfLines == lines.length) {
      int held = endOfLines - firstLine;
      lines = Arrays.copyOfRange(lines, firstLine, firstLine + Math.max(64, 2 * held));
      firstLine = 0;
      endOfLines = held;
    }
    lines[endOfLines++] = line;
  }

  @Override
  public void leaf(Node node) {
    innermost.add(node);
    weight += node instanceof Node.Text text ? text.value().length() : NODE_WEIGHT;
  }

  @Override
  public void end() {
    open.remove(open.size() - 1);
    innermost = open.isEmpty() ? document : open.get(open.size() - 1).content();
  }

  boolean readMore() throws IOException {
    return events.next(this);
  }

  /** Whether the end tag is still to come, of an element with this many ancestors. */
  boolean isOpen(Element element, int depth) {
    return depth < open.size() && open.get(depth) == element;
  }

  void readAll(Element element, int depth) throws IOException {
    while (isOpen(element, depth) && readMore()) {}
  }

  /** Reads to the end of an element, or until that is enough, or until too much is held. */
  void readAhead(Element element, int depth, BooleanSupplier isEnough) throws IOException {
    long limit = weight + MAX_WEIGHT;
    long least = plainElements + MIN_ELEMENTS;
    while (isOpen(element, depth)
        && (weight < limit || (plainElements < least && weight < limit + 4 * MAX_WEIGHT))
        && !isEnough.getAsBoolean()
        && readMore()) {}
  }

  /** The line of the first element that has not been passed on. */
  int line() {
    return lines[firstLine];
  }

  /** Notes that the start tag of that element has been passed on. */
  void passTag() {
    firstLine++;
  }

  /** Notes that all of that element has been passed on. */
  void passWhole(Element element) {
    boolean nothingFollows = !innermost.isEmpty() && innermost.get(innermost.size() - 1) == element;
    firstLine = nothingFollows ? endOfLines : firstLine + size(element);
    events.release();
  }

  void passLeaf() {
    events.release();
  }

  /** The elements in a tree. */
  static int size(Element element) {
    int size = 1;
    for (Node node : element.content()) {
      size += node instanceof Element child ? size(child) : 0;
    }
    return size;
  }
}
