package org.geocache.semantic.plan;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import net.sf.saxon.expr.Expression;
import net.sf.saxon.expr.XPathContext;
import net.sf.saxon.om.Item;
import net.sf.saxon.om.SequenceIterator;
import org.geocache.semantic.cache.Session;
import org.geocache.semantic.execution.Neighbours;
import org.geocache.semantic.execution.Tuples;
import org.geocache.semantic.predicate.Descriptor;
import org.geocache.semantic.predicate.Term;
import org.geocache.semantic.saxon.Operation;
import org.jspecify.annotations.Nullable;

/**
 * A selection in rings of growing distance from a geometry, which is the last argument.
 *
 * <p>A FLWOR that sorts by that distance gives the same items whether it runs once over the whole
 * selection or once for each ring. Rings are found only when Saxon asks for more, so taking the
 * first k items is a search for the nearest neighbours, whatever the other clauses do with them.
 */
final class Rings extends Operation {
  private static final int GROWTH = 8;

  private final Group group;
  private final AtomReader.Located measured;
  private final int firstRing;

  Rings(Group group, AtomReader.Located measured, int firstRing, List<Expression> arguments) {
    super(arguments);
    this.group = group;
    this.measured = measured;
    this.firstRing = firstRing;
  }

  @Override
  protected Operation with(List<Expression> arguments) {
    return new Rings(group, measured, firstRing, arguments);
  }

  @Override
  public SequenceIterator<?> iterate(XPathContext context) {
    Session session = group.session;
    Descriptor selection =
        group.descriptor(GroupStart.values(this, group.operands(), group, context));
    Object centre = Handle.evaluate(argument(arity() - 1), true, context, session.functions());
    Term from = AtomReader.constant(centre, measured.crs());
    boolean cacheable = group.mayCache();
    BitSet visited = new BitSet();
    return new SequenceIterator<Item<?>>() {
      private long wanted = firstRing;

      @Override
      public @Nullable Item<?> next() {
        if (wanted == 0) {
          return null;
        }
        Tuples disc = null;
        if (from instanceof Term.Constant constant && wanted <= group.ranges.get(0).scan.size()) {
          disc =
              session.nearest(
                  selection,
                  new Neighbours.Request(measured.field(), constant.shape(), (int) wanted),
                  cacheable);
        }
        wanted = disc == null ? 0 : GROWTH * Math.max(wanted, disc.size());
        if (disc == null) {
          disc =
              requireNonNull(
                  cacheable ? session.tuples(selection) : session.tuplesFromIndexes(selection));
        }
        int[] ring =
            Arrays.stream(disc.valuesAfter(new int[0], 0))
                .filter(ordinal -> !visited.get(ordinal))
                .toArray();
        Arrays.stream(ring).forEach(visited::set);
        Group.Rows rows = (prefix, variable) -> ring;
        return Handle.wrap(rows);
      }
    };
  }
}
