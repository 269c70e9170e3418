package org.geocache.semantic.tree;

import java.util.ArrayList;
import java.util.List;
import org.geocache.semantic.predicate.Step;
import org.geocache.warehouse.Tokens;
import org.geocache.xml.Name;
import org.jspecify.annotations.Nullable;

/** A cursor over the children or attributes that a step selects. It makes no other node. */
public final class Children {
  private final TreeNode parent;
  private final @Nullable Step step;
  private final byte[] tokens;
  private final int end;
  private final List<Name> names;

  /** Where the tokens start in the frame; -1 in a feature. */
  private final int base;

  private int at;
  private int index;

  Children(
      TreeNode parent,
      @Nullable Step step,
      byte[] tokens,
      int at,
      int end,
      List<Name> names,
      int base) {
    this.parent = parent;
    this.step = step;
    this.tokens = tokens;
    this.at = at;
    this.end = end;
    this.names = names;
    this.base = base;
  }

  /** Passes over the nodes up to and including a child. */
  public Children after(TreeNode child) {
    if (base >= 0) {
      at = Tokens.end(tokens, child.position() - base);
      return this;
    }
    for (; index <= child.position() && at < end; index++) {
      at = Tokens.end(tokens, at);
    }
    return this;
  }

  public @Nullable TreeNode next() {
    parent.reader.cancellation().check();
    while (at < end) {
      int here = at;
      int kind = Tokens.kind(tokens, here);
      boolean inTag = kind == Tokens.ATTRIBUTE || kind == Tokens.DECLARATION;
      if (!inTag && step != null && step.axis() == Step.Axis.ATTRIBUTE) {
        return null;
      }
      at = Tokens.end(tokens, here);
      index++;
      if (step == null ? !inTag : selects(step, kind, here)) {
        return parent.child(tokens, here, names, base < 0 || inTag ? index - 1 : base + here);
      }
    }
    return null;
  }

  private boolean selects(Step test, int kind, int token) {
    Step.Axis axis =
        switch (kind) {
          case Tokens.ELEMENT, Tokens.GEOMETRY, Tokens.FEATURE -> Step.Axis.CHILD;
          case Tokens.ATTRIBUTE -> Step.Axis.ATTRIBUTE;
          case Tokens.TEXT -> Step.Axis.TEXT;
          default -> null;
        };
    return axis == test.axis()
        && (kind == Tokens.TEXT || test.matches(names.get(Tokens.argument(tokens, token))));
  }

  /** The namespaces declared on the parent, as names with no local part. */
  List<Name> declarations() {
    List<Name> declared = new ArrayList<>(0);
    for (int i = at;
        i < end && Tokens.kind(tokens, i) == Tokens.DECLARATION;
        i = Tokens.end(tokens, i)) {
      declared.add(names.get(Tokens.argument(tokens, i)));
    }
    return declared;
  }
}
