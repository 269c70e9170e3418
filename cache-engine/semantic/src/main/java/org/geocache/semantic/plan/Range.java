package org.geocache.semantic.plan;

import java.util.ArrayList;
import java.util.List;
import net.sf.saxon.expr.LocalBinding;
import org.geocache.semantic.predicate.Condition;
import org.jspecify.annotations.Nullable;

/** A variable, or the context item of a predicate, that ranges over a {@link Scan}. */
final class Range {
  final Scan scan;

  /** Null for a context item. */
  final @Nullable LocalBinding binding;

  /** Conditions, on variable 0, that every value is known to pass. */
  final List<Condition> known = new ArrayList<>();

  /** Whether the values may be far fewer than the features that pass those conditions. */
  boolean narrowedOtherwise = true;

  Range(Scan scan, @Nullable LocalBinding binding) {
    this.scan = scan;
    this.binding = binding;
  }
}
