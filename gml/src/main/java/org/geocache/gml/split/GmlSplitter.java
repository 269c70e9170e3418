package org.geocache.gml.split;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.geocache.gml.Gml;
import org.geocache.gml.split.Level.Role;
import org.geocache.xml.DocumentHandler;
import org.geocache.xml.Element;
import org.geocache.xml.Name;
import org.geocache.xml.Node;
import org.jspecify.annotations.Nullable;

/**
 * Divides a GML document into its frame and its features, at any depth.
 *
 * <p>A feature is the value of a member property, or an outermost element with an id, or else a
 * record that repeats or has a geometry. The first two show at once. For the last, some megabytes
 * are read ahead, once for each name on each path.
 */
public final class GmlSplitter {
  /** The target of the instruction, before the root, that lists the names of the features. */
  public static final String FEATURE_NAMES = "geocache-features";

  private static final int MAX_PASSED_HELD = 4096;

  private final Lookahead ahead;
  private final DocumentHandler out;
  private final XmlEvents.@Nullable Source again;
  private List<String> names;
  private int line;

  public GmlSplitter(XmlEvents xml, DocumentHandler out) {
    this(xml, out, List.of(), null);
  }

  /**
   * Makes a splitter.
   *
   * @param names if there are any, the features are the outermost elements of these names
   * @param again the same document. Some start with more geometries than can be held, and only what
   *     follows tells whether they are the features, or what the features link to.
   */
  public GmlSplitter(
      XmlEvents xml, DocumentHandler out, List<String> names, XmlEvents.@Nullable Source again) {
    this.again = again;
    ahead = new Lookahead(xml);
    this.out = out;
    this.names = names;
  }

  /** Whether a name is one that a user wrote, with or without its prefix. */
  public static boolean isCalled(Name name, String written) {
    return written.equals(name.local()) || written.equals(name.qualified());
  }

  /** The line on which the element that was last passed on starts. */
  public int line() {
    return line;
  }

  public void split() throws IOException {
    List<Node> nodes = ahead.document;
    while (!nodes.isEmpty() || ahead.readMore()) {
      Node next = nodes.isEmpty() ? null : nodes.get(0);
      if (next instanceof Element root) {
        root(root);
      } else if (next instanceof Node.Instruction listed && listed.target().equals(FEATURE_NAMES)) {
        boolean adopted = names.isEmpty() && !listed.data().isBlank();
        names = adopted ? List.of(listed.data().strip().split("\\s+")) : names;
      } else if (next != null) {
        out.content(next);
      }
      if (next != null) {
        nodes.remove(0);
      }
    }
  }

  private void root(Element root) throws IOException {
    boolean alone;
    if (names.isEmpty()) {
      ahead.readAhead(root, 0, () -> isNamedFrame(root) || endsWithMember(root));
      alone = Gml.isGeometry(root) || (!ahead.isOpen(root, 0) && Nesting.isLoneFeature(root));
    } else {
      out.content(new Node.Instruction(FEATURE_NAMES, String.join(" ", names)));
      alone = isListed(root);
    }
    Level level = new Level(false);
    if (again != null
        && names.isEmpty()
        && !alone
        && ahead.isOpen(root, 0)
        && startsWithGeometries(root)
        && again.read(GmlSplitter::rootHasObjects)) {
      level.expectObjects();
    }
    pass(root, 0, alone ? Role.FEATURE : Role.FRAME, level);
  }

  private static boolean startsWithGeometries(Element root) {
    List<Element> children = root.children();
    // The last has only just begun, and may yet be anything.
    List<Element> whole = children.subList(0, Math.max(0, children.size() - 1));
    return !endsWithMember(root)
        && whole.stream().anyMatch(child -> Gml.hasId(child.tag()) && Gml.isGeometry(child))
        && whole.stream().noneMatch(GmlSplitter::isOrHoldsObject);
  }

  private static boolean isOrHoldsObject(Element element) {
    return !Gml.isGeometry(element)
        && (Gml.hasId(element.tag()) || Survey.isMember(element) || Survey.of(element).objects > 0);
  }

  private static boolean rootHasObjects(XmlEvents xml) throws IOException {
    Lookahead ahead = new Lookahead(xml);
    Element root = null;
    while (ahead.readMore()) {
      root =
          root == null
                  && !ahead.document.isEmpty()
                  && ahead.document.get(ahead.document.size() - 1) instanceof Element first
              ? first
              : root;
      Element child = root == null ? null : lastChild(root);
      if (root != null && child != null) {
        ahead.readAhead(child, 1, () -> false);
        if (isOrHoldsObject(child)) {
          return true;
        }
        ahead.readAll(child, 1);
        ahead.passWhole(child);
        root.content().clear();
      }
    }
    return false;
  }

  /** Passes on an element with this many ancestors. The level is that of its children. */
  private void pass(Element element, int depth, Role role, Level level) throws IOException {
    line = ahead.line();
    if (role == Role.FRAME) {
      ahead.passTag();
      out.open(element.tag());
      new Frame(element, depth, level).passContent();
      out.close();
      return;
    }
    ahead.readAll(element, depth);
    if (role == Role.FEATURE) {
      out.feature(element);
    } else {
      out.content(element);
    }
    ahead.passWhole(element);
  }

  private boolean isListed(Element element) {
    return names.stream().anyMatch(name -> isCalled(element.name(), name));
  }

  private boolean holdsListed(Element element) {
    return element.children().stream().anyMatch(child -> isListed(child) || holdsListed(child));
  }

  private static boolean isNamedFrame(Element element) {
    return Nesting.isNamedCollection(element.name());
  }

  private static @Nullable Element lastChild(Element parent) {
    List<Node> content = parent.content();
    return !content.isEmpty() && content.get(content.size() - 1) instanceof Element last
        ? last
        : null;
  }

  /** Whether reading has just come to the value of a member property. */
  private static boolean endsWithMember(Element parent) {
    Element last = lastChild(parent);
    return last != null && lastChild(last) != null && Survey.isMember(last);
  }

  /** An element of the frame, whose children are passed on and forgotten one by one. */
  private final class Frame {
    private final Element parent;
    private final List<Node> content;
    private final int depth;
    private final Level level;
    private final boolean isMember;
    private int next;

    /** The roles of the children before {@link #judgedUntil}. */
    private Map<Name, Role> judged = Map.of();

    private int judgedUntil;

    Frame(Element parent, int depth, Level level) {
      this.parent = parent;
      this.depth = depth;
      this.level = level;
      content = parent.content();
      isMember = Survey.isMember(parent);
    }

    void passContent() throws IOException {
      while (next < content.size() || (ahead.isOpen(parent, depth) && ahead.readMore())) {
        if (next < content.size()) {
          Node node = content.get(next);
          if (node instanceof Element child) {
            Role role = names.isEmpty() ? roleOf(child) : roleByName(child);
            pass(child, depth + 1, role, role == Role.FRAME ? level.below(child.name()) : level);
          } else {
            out.content(node);
            ahead.passLeaf();
          }
          forgetPassed();
        }
      }
    }

    private void forgetPassed() {
      if (++next == content.size() || next == MAX_PASSED_HELD) {
        content.subList(0, next).clear();
        judgedUntil = Math.max(0, judgedUntil - next);
        next = 0;
      }
    }

    private Role roleByName(Element child) throws IOException {
      if (isListed(child)) {
        return Role.FEATURE;
      }
      ahead.readAhead(child, depth + 1, () -> false);
      return !Gml.isGeometry(child) && (ahead.isOpen(child, depth + 1) || holdsListed(child))
          ? Role.FRAME
          : Role.CONTENT;
    }

    private Role roleOf(Element child) throws IOException {
      if (isNamedFrame(child)) {
        return Role.FRAME;
      }
      if (!isMember && Survey.isMember(child)) {
        if (child.children().isEmpty()) {
          ahead.readAhead(child, depth + 1, () -> lastChild(child) != null);
        }
        if (!ahead.isOpen(child, depth + 1) && child.children().isEmpty()) {
          return Role.CONTENT;
        }
        level.noteMember();
        return Role.FRAME;
      }
      if (isMember || Gml.hasId(child.tag()) || level.roleOf(child.name()) == Role.FEATURE) {
        ahead.readAhead(child, depth + 1, () -> false);
      }
      if (isMember || (Gml.hasId(child.tag()) && !Gml.isGeometry(child))) {
        if (Nesting.isCollection(child)) {
          return Role.FRAME;
        }
        if (!isMember) {
          level.noteObject(child.name());
        }
        return Survey.isDescription(child) ? Role.CONTENT : Role.FEATURE;
      }
      Role known = level.roleOf(child.name());
      if (known != null) {
        return known == Role.FEATURE && Survey.isText(child) ? Role.CONTENT : known;
      }
      if (next >= judgedUntil) {
        judgeSiblings(child);
        known = level.roleOf(child.name());
      }
      return Survey.isText(child)
          ? Role.CONTENT
          : known == null ? judged.getOrDefault(child.name(), Role.CONTENT) : known;
    }

    private void judgeSiblings(Element child) throws IOException {
      boolean[] pastMember = {level.hasMembers()};
      ahead.readAhead(
          parent,
          depth,
          () -> {
            pastMember[0] |= endsWithMember(parent);
            return pastMember[0] && !ahead.isOpen(child, depth + 1);
          });
      List<Element> siblings = new ArrayList<>();
      judgedUntil = content.size();
      for (int i = next; i < content.size(); i++) {
        if (content.get(i) instanceof Element sibling) {
          // One that has only just begun is judged when its turn comes.
          if (i > next
              && ahead.isOpen(sibling, depth + 1)
              && Level.wouldMisjudge(sibling, siblings)) {
            judgedUntil = i;
          } else {
            siblings.add(sibling);
          }
        }
      }
      judged = level.judge(siblings);
    }
  }
}
