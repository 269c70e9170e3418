package org.geocache.semantic.tree;

import java.util.ArrayList;
import java.util.List;
import org.geocache.functions.GeoFunctions;
import org.geocache.geometry.Shape;
import org.geocache.gml.Gml;
import org.geocache.semantic.predicate.Step;
import org.geocache.warehouse.Tokens;
import org.geocache.xml.ElementView;
import org.geocache.xml.Name;
import org.geocache.xml.Tag;
import org.jspecify.annotations.Nullable;

/**
 * A node of a layer's document. Nodes are made as they are visited, so identity is {@link #equals}:
 * the same feature, and the same position under each parent. A feature's own node is only its
 * number, so that a query can hold millions.
 */
public final class TreeNode implements ElementView {
  /** The kind of the document node; the other kinds are those of {@link Tokens}. */
  public static final int DOCUMENT = -1;

  private static final byte[] UNREAD = {};
  private static final Name NO_NAME = Name.of("");

  final LayerReader reader;

  /** -1 in the frame. */
  private final int ordinal;

  /** Null for the document and for a feature, whose parent is looked up on demand. */
  private final @Nullable TreeNode parent;

  private final int position;
  private final byte[] tokens;

  /** Where its token starts; -1 for a frame element whose tokens are only its tag. */
  private final int at;

  private final List<Name> names;

  private TreeNode(
      LayerReader reader,
      int ordinal,
      @Nullable TreeNode parent,
      int position,
      byte[] tokens,
      int at,
      List<Name> names) {
    this.reader = reader;
    this.ordinal = ordinal;
    this.parent = parent;
    this.position = position;
    this.tokens = tokens;
    this.at = at;
    this.names = names;
  }

  static TreeNode ofDocument(LayerReader reader) {
    return new TreeNode(reader, -1, null, 0, UNREAD, 0, reader.names);
  }

  static TreeNode ofFeature(LayerReader reader, int ordinal) {
    return new TreeNode(reader, ordinal, null, 0, UNREAD, 0, reader.names);
  }

  static TreeNode ofFrameTag(TreeNode parent, int offset, byte[] tag) {
    return new TreeNode(parent.reader, -1, parent, offset, tag, -1, parent.names);
  }

  TreeNode child(byte[] childTokens, int childAt, List<Name> childNames, int childPosition) {
    return Tokens.kind(childTokens, childAt) == Tokens.FEATURE
        ? ofFeature(reader, Tokens.reference(childTokens, childAt))
        : new TreeNode(reader, ordinal, this, childPosition, childTokens, childAt, childNames);
  }

  public LayerReader reader() {
    return reader;
  }

  public boolean isFeature() {
    return parent == null && ordinal >= 0;
  }

  /** The ordinal of the feature that this node is or lies in; -1 in the frame. */
  public int ordinal() {
    return ordinal;
  }

  public int kind() {
    if (parent == null || at < 0) {
      return parent == null && ordinal < 0 ? DOCUMENT : Tokens.ELEMENT;
    }
    int kind = Tokens.kind(tokens, at);
    return kind == Tokens.GEOMETRY ? Tokens.ELEMENT : kind;
  }

  /** The tokens that have this node's own, with these parts of a feature. */
  private byte[] tokens(long parts) {
    return isFeature() ? reader.feature(ordinal).need(parts).record() : tokens;
  }

  @Override
  public Name name() {
    int kind = kind();
    return kind == DOCUMENT || kind == Tokens.TEXT || kind == Tokens.COMMENT
        ? NO_NAME
        : names.get(Tokens.argument(tokens(Projection.TAG), Math.max(0, at)));
  }

  @Override
  public @Nullable TreeNode parent() {
    return isFeature() ? reader.frameElement(reader.layer().parentOfFeature(ordinal)) : parent;
  }

  /**
   * What orders it among its parent's declarations, attributes and children: its number there, or
   * for content of the frame its offset, which is greater than any such number in the tag.
   */
  public int position() {
    return isFeature() ? reader.layer().frameOffsetOfFeature(ordinal) : position;
  }

  /** The nodes that a step other than a descendant one selects; with null, all children. */
  public Children step(@Nullable Step step) {
    boolean ofTag = step != null && step.axis() == Step.Axis.ATTRIBUTE;
    int kind = kind();
    if (kind == DOCUMENT && !ofTag) {
      byte[] frame = reader.frame().whole().tokens();
      return new Children(this, step, frame, 0, frame.length, names, 0);
    } else if (kind != Tokens.ELEMENT) {
      return new Children(this, step, UNREAD, 0, 0, names, -1);
    } else if (at < 0 && !ofTag) {
      DocumentFrame.Slice slice = reader.frame().around(position);
      return content(step, slice.tokens(), position - slice.base(), names, slice.base());
    } else if (ordinal < 0) {
      return content(step, tokens, Math.max(0, at), names, at < 0 ? -1 : position - at);
    }
    byte[] own =
        parent != null
            ? tokens
            : tokens(step == null ? Projection.RECORD : reader.projectionOf(step));
    if (Tokens.kind(own, at) == Tokens.GEOMETRY) {
      Markup markup =
          reader.feature(ordinal).need(Projection.MARKUP).markup(Tokens.reference(own, at));
      return content(step, markup.tokens, 0, markup.names, -1);
    }
    return content(step, own, at, names, -1);
  }

  private Children content(
      @Nullable Step step, byte[] in, int element, List<Name> byNumber, int base) {
    return new Children(
        this, step, in, Tokens.payload(in, element), Tokens.end(in, element), byNumber, base);
  }

  /** The namespaces declared on this element, as names with no local part. */
  public List<Name> declarations() {
    return step(Step.ANY_ATTRIBUTE).declarations();
  }

  /** The nodes on a path from here, in document order. */
  public List<TreeNode> select(List<Step> path) {
    List<TreeNode> found = new ArrayList<>(2);
    select(path, 0, found);
    return found;
  }

  // A path has at most one descendant step, which is its last: so no node is reached twice.
  private void select(List<Step> path, int depth, List<TreeNode> found) {
    if (depth == path.size()) {
      found.add(this);
      return;
    }
    Step step = path.get(depth);
    boolean deep = step.axis() == Step.Axis.DESCENDANT;
    Children children = step(deep ? Step.ANY_CHILD : step);
    for (TreeNode child = children.next(); child != null; child = children.next()) {
      if (!deep || step.matches(child.name())) {
        child.select(path, depth + 1, found);
      }
      if (deep) {
        child.select(path, depth, found);
      }
    }
  }

  @Override
  public List<TreeNode> children() {
    return select(List.of(Step.ANY_CHILD));
  }

  @Override
  public List<TreeNode> children(int max) {
    List<TreeNode> first = new ArrayList<>(1);
    Children children = step(Step.ANY_CHILD);
    for (TreeNode child; first.size() < max && (child = children.next()) != null; ) {
      first.add(child);
    }
    return first;
  }

  @Override
  public @Nullable String instruction(String target) {
    TreeNode first = kind() == Tokens.ELEMENT ? step(null).next() : null;
    return first != null
            && first.kind() == Tokens.INSTRUCTION
            && first.name().local().equals(target)
        ? first.text()
        : null;
  }

  @Override
  public boolean isStored() {
    return true;
  }

  @Override
  public @Nullable String attribute(String namespace, String local) {
    TreeNode attribute = step(new Step(Step.Axis.ATTRIBUTE, namespace, local)).next();
    return attribute == null ? null : attribute.text();
  }

  @Override
  public String text() {
    if (parent != null && kind() != Tokens.ELEMENT) {
      return Tokens.text(tokens, at);
    }
    int only = parent == null || at < 0 ? -1 : Copier.onlyText(tokens, at);
    if (only >= 0) {
      return Tokens.text(tokens, only);
    }
    Copier.TextSink text = new Copier.TextSink();
    copy(Copier.NO_ADDITIONS, text);
    return text.toString();
  }

  /**
   * Copies this node, with what it needs to mean the same elsewhere; of a document, its children.
   */
  public void copyTo(TreeSink sink) {
    copy(kind() == Tokens.ELEMENT ? Inheritance.of(this) : Copier.NO_ADDITIONS, sink);
  }

  private void copy(Tag additions, TreeSink sink) {
    if (kind() == DOCUMENT) {
      byte[] frame = reader.frame().whole().tokens();
      for (int child = 0; child < frame.length; child = Tokens.end(frame, child)) {
        Copier.copy(reader, -1, frame, child, names, sink, additions);
      }
    } else if (at < 0) {
      DocumentFrame.Slice slice = reader.frame().around(position);
      Copier.copy(reader, -1, slice.tokens(), position - slice.base(), names, sink, additions);
    } else {
      Copier.copy(reader, ordinal, tokens(Projection.RECORD), at, names, sink, additions);
    }
  }

  @Override
  public @Nullable TreeNode boundedBy() {
    Children children = step(Step.ANY_CHILD);
    for (int i = 0; i < BOUNDED_BY_REACH; i++) {
      TreeNode child = children.next();
      if (child == null || Gml.is(child.name(), "boundedBy")) {
        return child;
      }
    }
    return null;
  }

  @Override
  public @Nullable TreeNode elementWithId(String id) {
    List<TreeNode> all = reader.elementsWithId(id);
    return all.isEmpty() ? null : all.get(0);
  }

  /** The geometry of a function's argument. A stored one is taken as it is, not parsed again. */
  public static @Nullable Shape geometryOf(
      List<? extends ElementView> nodes, GeoFunctions functions) {
    List<ElementView> elements = new ArrayList<>(nodes.size());
    for (ElementView node : nodes) {
      ElementView element = node instanceof TreeNode own ? own.asElement() : node;
      if (element != null) {
        elements.add(element);
      }
    }
    if (elements.size() == 1 && elements.get(0) instanceof TreeNode own) {
      if (own.isFeature()) {
        return own.reader.feature(own.ordinal).geometry(List.of());
      } else if (own.isStoredGeometry()) {
        return own.storedShape();
      }
    }
    return functions.argument(elements, geometry -> shapeOf(geometry, functions));
  }

  /** The shape of a geometry or a link; null if it is stored and cannot be computed with. */
  public static @Nullable Shape shapeOf(ElementView geometry, GeoFunctions functions) {
    return geometry instanceof TreeNode own && own.isStoredGeometry()
        ? own.storedShape()
        : functions.reader().usable(geometry);
  }

  private @Nullable TreeNode asElement() {
    return kind() == Tokens.TEXT ? parent : kind() <= Tokens.ELEMENT ? this : null;
  }

  /** Whether it is an outermost geometry of a feature, or a link to one. */
  boolean isStoredGeometry() {
    return ordinal >= 0 && Tokens.kind(tokens(Projection.TAG), at) == Tokens.GEOMETRY;
  }

  private @Nullable Shape storedShape() {
    return reader
        .feature(ordinal)
        .need(Projection.SHAPES)
        .shape(Tokens.reference(tokens(Projection.TAG), at));
  }

  /** Compares two nodes of one layer in document order. */
  public int compareOrder(TreeNode other) {
    boolean inFeatures = ordinal >= 0 && other.ordinal >= 0;
    if (inFeatures && ordinal != other.ordinal) {
      return Integer.compare(ordinal, other.ordinal);
    }
    List<TreeNode> mine = lineage(inFeatures);
    List<TreeNode> theirs = other.lineage(inFeatures);
    for (int i = mine.size() - 2, j = theirs.size() - 2; i >= 0 && j >= 0; i--, j--) {
      int order = Integer.compare(mine.get(i).position(), theirs.get(j).position());
      if (order != 0) {
        return order;
      }
    }
    return Integer.compare(mine.size(), theirs.size());
  }

  private List<TreeNode> lineage(boolean upToFeature) {
    List<TreeNode> lineage = new ArrayList<>();
    for (TreeNode node = this; node != null; node = upToFeature ? node.parent : node.parent()) {
      lineage.add(node);
    }
    return lineage;
  }

  @Override
  public boolean equals(@Nullable Object object) {
    return object instanceof TreeNode other
        && reader.equals(other.reader)
        && position == other.position
        && ordinal == other.ordinal
        && (parent == null ? other.parent == null : parent.equals(other.parent));
  }

  @Override
  public int hashCode() {
    return parent == null ? ordinal : 31 * parent.hashCode() + position;
  }
}
