package org.geocache.semantic.plan;

import java.util.ArrayList;
import java.util.List;
import net.sf.saxon.expr.Expression;
import net.sf.saxon.expr.LocalVariableReference;
import net.sf.saxon.expr.StaticProperty;
import net.sf.saxon.expr.XPathContext;
import net.sf.saxon.om.Item;
import net.sf.saxon.om.SequenceIterator;
import net.sf.saxon.trans.XPathException;
import net.sf.saxon.tree.iter.ListIterator;
import net.sf.saxon.tree.iter.SingletonIterator;
import net.sf.saxon.type.ItemType;
import org.geocache.functions.GeoFunctions;
import org.geocache.geometry.Shape;
import org.geocache.semantic.cache.Session;
import org.geocache.semantic.execution.Ints;
import org.geocache.semantic.predicate.Footprint;
import org.geocache.semantic.saxon.Operation;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.index.hprtree.HPRtree;

/**
 * The items of any sequence that lie near a geometry. It serves a join whose inner side no layer's
 * index covers: the result of another query, a function's parameter, a computed geometry.
 *
 * <p>When the same sequence is asked a second time, its items go into an R-tree of their own. The
 * arguments are the sequence; the sequence again, mapped to {@link Entry}s; the geometry; the
 * distance; and the variables on which the sequence depends, which show when it has changed.
 */
final class Narrowing extends Operation {
  private static final int FIRST_VARIABLE = 4;

  /** Pairs the context item, its first argument, with the geometry in its second. */
  static final class Entry extends Operation {
    private final GeoFunctions functions;

    Entry(GeoFunctions functions, List<Expression> arguments) {
      super(arguments);
      this.functions = functions;
    }

    @Override
    protected Operation with(List<Expression> arguments) {
      return new Entry(functions, arguments);
    }

    @Override
    protected int computeCardinality() {
      return StaticProperty.EXACTLY_ONE;
    }

    @Override
    public SequenceIterator<?> iterate(XPathContext context) throws XPathException {
      Object geometry = Handle.evaluate(argument(1), true, context, functions);
      return SingletonIterator.makeIterator(
          Handle.wrap(new Paired(argument(0).iterate(context).next(), geometry)));
    }
  }

  private record Paired(Item<?> item, Object geometry) {}

  private final Session session;
  private final boolean numbered;
  private @Nullable List<Object> lastVariables;
  private @Nullable Index index;

  Narrowing(Session session, boolean numbered, List<Expression> arguments) {
    super(arguments);
    this.numbered = numbered;
    this.session = session;
  }

  @Override
  protected Operation with(List<Expression> arguments) {
    return new Narrowing(session, numbered, arguments);
  }

  @Override
  public ItemType getItemType() {
    return numbered ? super.getItemType() : argument(0).getItemType();
  }

  @Override
  protected int computeSpecialProperties() {
    return argument(0).getSpecialProperties() & StaticProperty.NO_NODES_NEWLY_CREATED;
  }

  @Override
  public SequenceIterator<?> iterate(XPathContext context) throws XPathException {
    if (!sameVariables(context)) {
      index = null;
      if (!numbered) {
        return argument(0).iterate(context);
      }
    }
    Index known = index;
    if (known == null) {
      known = new Index(argument(1).iterate(context), numbered);
      index = known;
      session.noteIndexedSequence();
    }
    GeoFunctions functions = session.functions();
    Object geometry = Handle.evaluate(argument(2), true, context, functions);
    Double reach = AtomReader.number(Handle.evaluate(argument(3), false, context, functions));
    boolean narrows =
        geometry instanceof Shape && reach != null && reach >= 0 && reach < Double.MAX_VALUE;
    return new ListIterator<>(
        narrows && reach != null ? known.near((Shape) geometry, reach) : known.items);
  }

  @SuppressWarnings("ReferenceEquality") // a variable that was bound anew has another object
  private boolean sameVariables(XPathContext context) throws XPathException {
    List<Object> variables = new ArrayList<>();
    boolean same = lastVariables != null;
    for (int i = FIRST_VARIABLE; i < arity(); i++) {
      // Saxon may have put a variable's value in its place.
      Object value =
          argument(i) instanceof LocalVariableReference variable
              ? variable.evaluateVariable(context)
              : Dependencies.freeVariables(argument(i)).isEmpty()
                      && !Dependencies.readsFocus(argument(i))
                  ? this
                  : new Object();
      same &= lastVariables != null && lastVariables.get(variables.size()) == value;
      variables.add(value);
    }
    lastVariables = variables;
    return same;
  }

  private static final class Index {
    final List<Item<?>> items = new ArrayList<>();
    private final HPRtree tree = new HPRtree();
    private final List<String> crs = new ArrayList<>(1);

    /** The items whose geometry could not be had; the query's own test says why. */
    private final Ints failed = new Ints();

    Index(SequenceIterator<?> entries, boolean numbered) throws XPathException {
      for (Item<?> entry = entries.next(); entry != null; entry = entries.next()) {
        Paired paired = Handle.unwrap(entry, Paired.class);
        if (paired.geometry() instanceof Shape shape && !shape.isEmpty()) {
          tree.insert(shape.envelope(), items.size());
          if (shape.crs() != null && !crs.contains(shape.crs())) {
            crs.add(shape.crs());
          }
        } else if (Handle.FAILED.equals(paired.geometry())) {
          failed.accept(items.size());
        }
        items.add(
            numbered ? Handle.wrap(new Numbered(paired.item(), items.size() + 1L)) : paired.item());
      }
    }

    List<Item<?>> near(Shape shape, double reach) {
      if (!crs.stream().allMatch(own -> AtomReader.compatible(own, shape.crs()))) {
        return items;
      }
      Ints positions = new Ints();
      positions.addAll(failed.toArray());
      if (!shape.isEmpty()) {
        tree.query(
            Footprint.grow(shape.envelope(), reach),
            position -> positions.accept((Integer) position));
      }
      List<Item<?>> near = new ArrayList<>();
      for (int position : positions.sortedDistinct()) {
        near.add(items.get(position));
      }
      return near;
    }
  }
}
