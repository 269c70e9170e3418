package org.geocache.warehouse.copy;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import org.geocache.GeoCacheException;
import org.geocache.warehouse.LayerInfo;
import org.geocache.xml.DocumentHandler;
import org.geocache.xml.Element;
import org.geocache.xml.Node;
import org.geocache.xml.Tag;
import org.jspecify.annotations.Nullable;

/** Copies an old document, pausing after its last feature to take new ones in the same manner. */
public final class Appender {
  private final EventReader old;
  private final DocumentHandler out;
  private @Nullable Tag member;
  private @Nullable Node indent;

  /** An open element of the frame, and the whitespace before it. */
  private static final class Open {
    final Tag tag;
    final @Nullable Node indent;
    int features;

    Open(Tag tag, @Nullable Node indent) {
      this.tag = tag;
      this.indent = indent;
    }
  }

  /** Copies up to the place for new features. */
  public Appender(LayerInfo layer, EventReader old, DocumentHandler out) throws IOException {
    this.old = old;
    this.out = out;
    Deque<Open> open = new ArrayDeque<>();
    Node space = null;
    for (int left = layer.features(); left > 0 || open.isEmpty(); ) {
      int kind = old.next();
      if (kind == Events.END || (kind == Events.FEATURE && open.isEmpty())) {
        throw new GeoCacheException(
            GeoCacheException.Kind.INPUT,
            "cannot append to the layer " + layer.name() + ": its root is not a collection");
      }
      old.sendTo(out);
      if (kind == Events.OPEN) {
        open.push(new Open(((Element) old.node()).tag(), space));
      } else if (kind == Events.CLOSE) {
        open.pop();
      } else if (kind == Events.FEATURE) {
        open.element().features++;
        indent = space;
        left--;
      }
      boolean blank =
          kind == Events.CONTENT && old.node() instanceof Node.Text text && text.value().isBlank();
      space = blank ? old.node() : null;
    }
    Open parent = open.element();
    if (layer.features() == 0) {
      copyUntilClose();
    } else if (open.size() > 1 && parent.features == 1 && !holdsMany(parent.tag)) {
      // Its attributes, an id above all, describe that one member.
      member = new Tag(parent.tag.name(), parent.tag.declarations(), List.of());
      indent = parent.indent;
      copyUntilClose();
      out.close();
      old.next();
    } else {
      old.next();
    }
  }

  public void append(Element feature) throws IOException {
    if (indent != null) {
      out.content(indent);
    }
    if (member != null) {
      out.open(member);
    }
    out.feature(feature);
    if (member != null) {
      out.close();
    }
  }

  /** Copies the rest, from the event at which it paused, but for the instructions of one target. */
  public void finish(String replaced) throws IOException {
    old.sendTo(out);
    for (int kind = old.next(); kind != Events.END; kind = old.next()) {
      if (!(kind == Events.CONTENT
          && old.node() instanceof Node.Instruction instruction
          && instruction.target().equals(replaced))) {
        old.sendTo(out);
      }
    }
  }

  private static boolean holdsMany(Tag tag) {
    return tag.name().local().toLowerCase(Locale.ROOT).endsWith("members");
  }

  /** Stops at the event that closes the open element, without sending it. */
  private void copyUntilClose() throws IOException {
    for (int depth = 0, kind; (kind = old.next()) != Events.CLOSE || depth > 0; ) {
      depth += kind == Events.OPEN ? 1 : kind == Events.CLOSE ? -1 : 0;
      old.sendTo(out);
    }
  }
}
