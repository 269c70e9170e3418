package org.geocache.query.saxon;

import java.util.List;
import net.sf.saxon.expr.Expression;
import net.sf.saxon.expr.StaticProperty;
import net.sf.saxon.expr.XPathContext;
import net.sf.saxon.expr.elab.PullEvaluator;
import net.sf.saxon.expr.parser.ContextItemStaticInfo;
import net.sf.saxon.expr.parser.ExpressionVisitor;
import net.sf.saxon.om.Item;
import net.sf.saxon.om.SequenceIterator;
import net.sf.saxon.om.SequenceTool;
import net.sf.saxon.trans.UncheckedXPathException;
import net.sf.saxon.trans.XPathException;
import net.sf.saxon.tree.iter.SingletonIterator;
import net.sf.saxon.type.BuiltInAtomicType;
import net.sf.saxon.type.ItemType;
import net.sf.saxon.value.Cardinality;
import org.geocache.Cancellation;
import org.jspecify.annotations.Nullable;

/** Gives the value of an expression, unless the query is cancelled or passes a limit. */
final class Guard extends Operation {
  /** What is watched. Each has a function of its name in a module. */
  enum Kind {
    /** The start of the evaluation. */
    STEP,
    /** Each item of a sequence that is looped over. */
    ITEMS,
    /** The length of a range, and each item. */
    RANGE,
    /** The depth of function calls. The body is evaluated whole, within its call. */
    CALL,
    /** The length of a string that was put together. */
    LENGTH
  }

  private final Kind kind;

  Guard(Kind kind, Expression guarded) {
    super(List.of(guarded));
    this.kind = kind;
  }

  @Override
  Operation with(List<Expression> arguments) {
    return new Guard(kind, arguments.get(0));
  }

  @Override
  public Expression typeCheck(ExpressionVisitor visitor, ContextItemStaticInfo context)
      throws XPathException {
    typeCheckChildren(visitor, context);
    return kind == Kind.ITEMS && !Cardinality.allowsMany(argument(0).getCardinality())
        ? argument(0)
        : this;
  }

  @Override
  public ItemType getItemType() {
    // Saxon would find the type of a constant range by going through it.
    return kind == Kind.RANGE ? BuiltInAtomicType.INTEGER : argument(0).getItemType();
  }

  @Override
  protected int computeCardinality() {
    return kind == Kind.RANGE ? StaticProperty.ALLOWS_ZERO_OR_MORE : argument(0).getCardinality();
  }

  @Override
  protected int computeSpecialProperties() {
    return argument(0).getSpecialProperties();
  }

  @Override
  PullEvaluator evaluator() {
    PullEvaluator guarded = argument(0).makeElaborator().elaborateForPull();
    return context -> {
      Host host = Hosts.current();
      host.cancellation().check();
      return switch (kind) {
        case STEP -> guarded.iterate(context);
        case ITEMS -> watched(guarded.iterate(context), host.cancellation());
        case RANGE -> range(guarded, context, host);
        case CALL -> call(guarded, context, host);
        case LENGTH -> bounded(guarded.iterate(context).next(), host);
      };
    };
  }

  private static SequenceIterator watched(SequenceIterator items, Cancellation cancellation) {
    return () -> {
      cancellation.check();
      return items.next();
    };
  }

  private static SequenceIterator range(PullEvaluator range, XPathContext context, Host host)
      throws XPathException {
    try {
      SequenceIterator items = range.iterate(context);
      if (!SequenceTool.supportsGetLength(items)
          || SequenceTool.getLength(items) <= Limits.MAX_RANGE) {
        return watched(items, host.cancellation());
      }
    } catch (XPathException e) {
      if (!e.hasErrorCode("XPDY0130")) {
        throw e;
      }
    }
    throw Limits.exceed(host, "a range has more than " + Limits.MAX_RANGE + " items");
  }

  private static SequenceIterator call(PullEvaluator body, XPathContext context, Host host)
      throws XPathException {
    try {
      if (host.addCalls(1) > Limits.MAX_CALL_DEPTH) {
        throw Limits.exceed(
            host, "function calls nest more than " + Limits.MAX_CALL_DEPTH + " deep");
      }
      return SequenceTool.toGroundedValue(body.iterate(context)).iterate();
    } catch (UncheckedXPathException e) {
      throw e.getXPathException();
    } catch (RuntimeException e) {
      throw new Failures.Stop(e);
    } finally {
      host.addCalls(-1);
    }
  }

  private static SequenceIterator bounded(@Nullable Item text, Host host) {
    if (text != null && text.getUnicodeStringValue().estimatedLength() > Limits.MAX_STRING) {
      throw Limits.exceed(host, "a string has more than " + Limits.MAX_STRING + " characters");
    }
    return SingletonIterator.makeIterator(text);
  }
}
