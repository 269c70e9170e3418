package org.geocache.semantic.tree;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.geocache.functions.GeoFunctions;
import org.geocache.geometry.Shape;
import org.geocache.gml.Gml;
import org.geocache.semantic.predicate.Step;
import org.geocache.warehouse.Tokens;
import org.geocache.xml.ElementView;
import org.geocache.xml.Name;
import org.jspecify.annotations.Nullable;

/**
 * A node of a layer's document. Nodes are made as they are visited, so identity is {@link #equals}:
 * the same feature, and the same places among the tokens of each parent.
 */
public final class TreeNode implements ElementView {
  /** The kind of the document node; the other kinds are those of {@link Tokens}. */
  public static final int DOCUMENT = -1;

  private static final byte[] UNREAD = {};
  private static final Name NO_NAME = Name.of("");

  final LayerReader reader;

  /** Null in the frame. */
  final @Nullable Feature feature;

  /** Null for the document and for a feature, whose parent is looked up on demand. */
  private final @Nullable TreeNode parent;

  private final int position;
  private final byte[] tokens;
  private final int at;
  private final List<Name> names;

  private TreeNode(
      LayerReader reader,
      @Nullable Feature feature,
      @Nullable TreeNode parent,
      int position,
      byte[] tokens,
      int at,
      List<Name> names) {
    this.reader = reader;
    this.feature = feature;
    this.parent = parent;
    this.position = position;
    this.tokens = tokens;
    this.at = at;
    this.names = names;
  }

  static TreeNode ofDocument(LayerReader reader) {
    return new TreeNode(reader, null, null, 0, UNREAD, 0, reader.names);
  }

  static TreeNode ofFeature(Feature feature) {
    return new TreeNode(feature.reader, feature, null, 0, UNREAD, 0, feature.reader.names);
  }

  TreeNode child(byte[] childTokens, int childAt, List<Name> childNames, int childPosition) {
    return Tokens.kind(childTokens, childAt) == Tokens.FEATURE
        ? reader.feature(Tokens.reference(childTokens, childAt)).node()
        : new TreeNode(reader, feature, this, childPosition, childTokens, childAt, childNames);
  }

  public LayerReader reader() {
    return reader;
  }

  public boolean isFeature() {
    return parent == null && feature != null;
  }

  /** The ordinal of the feature that this node is or lies in; -1 in the frame. */
  public int ordinal() {
    return feature == null ? -1 : feature.ordinal;
  }

  public int kind() {
    if (parent == null) {
      return feature == null ? DOCUMENT : Tokens.ELEMENT;
    }
    int kind = Tokens.kind(tokens, at);
    return kind == Tokens.GEOMETRY ? Tokens.ELEMENT : kind;
  }

  /** The tokens in which this node's own starts at {@link #at}, with these parts of a feature. */
  private byte[] tokens(long parts) {
    return parent == null && feature != null ? feature.need(parts).record() : tokens;
  }

  @Override
  public Name name() {
    int kind = kind();
    return kind == DOCUMENT || kind == Tokens.TEXT || kind == Tokens.COMMENT
        ? NO_NAME
        : names.get(Tokens.argument(tokens(Projection.TAG), at));
  }

  @Override
  public @Nullable TreeNode parent() {
    return parent == null && feature != null ? reader.frame().parentOf(feature.ordinal) : parent;
  }

  /** The place among the parent's declarations, attributes and children. */
  public int position() {
    return parent == null && feature != null
        ? reader.frame().positionOf(feature.ordinal)
        : position;
  }

  /** The nodes that a step other than a descendant one selects; with null, all children. */
  public Children step(@Nullable Step step) {
    if (kind() == DOCUMENT) {
      byte[] frame = reader.frame().tokens();
      return new Children(this, step, frame, 0, frame.length, names);
    }
    if (kind() != Tokens.ELEMENT) {
      return new Children(this, step, UNREAD, 0, 0, names);
    }
    byte[] own =
        parent != null
            ? tokens
            : tokens(step == null ? Projection.RECORD : reader.projectionOf(step));
    if (Tokens.kind(own, at) == Tokens.GEOMETRY) {
      Markup markup = Copier.markup(requireNonNull(feature), Tokens.reference(own, at));
      byte[] gml = markup.tokens;
      return new Children(this, step, gml, Tokens.payload(gml, 0), gml.length, markup.names);
    }
    return new Children(this, step, own, Tokens.payload(own, at), Tokens.end(own, at), names);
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
  public @Nullable String attribute(String namespace, String local) {
    TreeNode attribute = step(new Step(Step.Axis.ATTRIBUTE, namespace, local)).next();
    return attribute == null ? null : attribute.text();
  }

  @Override
  public String text() {
    if (parent != null && kind() != Tokens.ELEMENT) {
      return Tokens.text(tokens, at);
    }
    int only = parent == null ? -1 : Copier.onlyText(tokens, at);
    if (only >= 0) {
      return Tokens.text(tokens, only);
    }
    Copier.TextSink text = new Copier.TextSink();
    copyTo(text);
    return text.toString();
  }

  /** Copies this node; of a document, its children. */
  public void copyTo(TreeSink sink) {
    if (kind() == DOCUMENT) {
      byte[] frame = reader.frame().tokens();
      for (int child = 0; child < frame.length; child = Tokens.end(frame, child)) {
        Copier.copy(reader, null, frame, child, names, sink);
      }
    } else {
      Copier.copy(reader, feature, tokens(Projection.RECORD), at, names, sink);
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
    int ordinal = reader.layer().featureWithId(id);
    return (ordinal < 0 ? reader.document() : reader.feature(ordinal).node()).findId(id);
  }

  /** Whether a local link to {@code #id} can mean this element. */
  public static boolean hasId(ElementView element, String id) {
    return id.equals(element.attribute(Gml.GML, "id"))
        || id.equals(element.attribute(Gml.GML32, "id"))
        || id.equals(element.attribute("", "gid"));
  }

  private @Nullable TreeNode findId(String id) {
    if (hasId(this, id)) {
      return this;
    }
    Children children = step(Step.ANY_CHILD);
    for (TreeNode child = children.next(); child != null; child = children.next()) {
      TreeNode found = child.isFeature() ? null : child.findId(id);
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  /** The geometry of a function's argument. A stored one is taken as it is, not parsed again. */
  public static @Nullable Shape geometryOf(List<TreeNode> nodes, GeoFunctions functions) {
    List<TreeNode> elements = new ArrayList<>(nodes.size());
    for (TreeNode node : nodes) {
      TreeNode element = node.kind() == Tokens.TEXT ? node.parent : node;
      if (element != null && element.kind() <= Tokens.ELEMENT) {
        elements.add(element);
      }
    }
    if (elements.size() == 1) {
      TreeNode only = elements.get(0);
      if (only.isFeature()) {
        return requireNonNull(only.feature).geometry(List.of());
      }
      Shape stored = only.storedShape();
      if (stored == null && functions.reader().locate(only) instanceof TreeNode located) {
        stored = located.storedShape();
      }
      if (stored != null) {
        return stored;
      }
    }
    return functions.argument(elements);
  }

  private @Nullable Shape storedShape() {
    if (feature == null || Tokens.kind(tokens(Projection.TAG), at) != Tokens.GEOMETRY) {
      return null;
    }
    return feature.need(Projection.SHAPES).shape(Tokens.reference(tokens(Projection.TAG), at));
  }

  /** Compares two nodes of one layer in document order. */
  public int compareOrder(TreeNode other) {
    boolean inFeatures = feature != null && other.feature != null;
    if (inFeatures && ordinal() != other.ordinal()) {
      return Integer.compare(ordinal(), other.ordinal());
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
        && ordinal() == other.ordinal()
        && (parent == null ? other.parent == null : parent.equals(other.parent));
  }

  @Override
  public int hashCode() {
    return parent == null ? ordinal() : 31 * parent.hashCode() + position;
  }
}
