package org.geocache.warehouse.exist.sandbox;

import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import org.exist.dom.QName;
import org.exist.dom.persistent.NodeSet;
import org.exist.xquery.AnalyzeContextInfo;
import org.exist.xquery.Atomize;
import org.exist.xquery.BasicFunction;
import org.exist.xquery.Cardinality;
import org.exist.xquery.Dependency;
import org.exist.xquery.ErrorCodes;
import org.exist.xquery.Expression;
import org.exist.xquery.Function;
import org.exist.xquery.FunctionDef;
import org.exist.xquery.FunctionSignature;
import org.exist.xquery.RangeSequence;
import org.exist.xquery.XPathException;
import org.exist.xquery.XQueryContext;
import org.exist.xquery.util.ExpressionDumper;
import org.exist.xquery.value.AtomicValue;
import org.exist.xquery.value.BooleanValue;
import org.exist.xquery.value.IntegerValue;
import org.exist.xquery.value.Item;
import org.exist.xquery.value.NumericValue;
import org.exist.xquery.value.Sequence;
import org.exist.xquery.value.SequenceIterator;
import org.exist.xquery.value.SequenceType;
import org.exist.xquery.value.StringValue;
import org.exist.xquery.value.Type;
import org.exist.xquery.value.ValueSequence;
import org.geocache.warehouse.exist.node.NodePrinter;
import org.jspecify.annotations.Nullable;

/**
 * The functions that the {@link SyntaxRewriter} wraps around parts of a query. None changes what
 * its part means. They are public for eXist to instantiate.
 */
final class Guards {
  static final String NAMESPACE = "urn:geocache:guard";
  static final String SIZE = "size";
  static final String WHERE = "where";
  static final String PREDICATE = "predicate";
  static final String CONSTANT = "constant";
  static final String ORDER = "order";
  static final String ITEM = "item";
  static final String CONTENT = "content";
  static final String MODULUS = "modulus";
  static final String OPERAND = "operand";

  /** With {@code -least} or {@code -greatest} after it, the key says where it sorts if empty. */
  static final String KEY = "key";

  private Guards() {}

  static FunctionLibrary library() {
    return new FunctionLibrary(
        "guard",
        NAMESPACE,
        List.of(
            definition(SIZE, Size.class),
            definition(ORDER, Order.class),
            definition(CONSTANT, Constant.class),
            definition(ITEM, Selection.class),
            definition(KEY, Key.class),
            definition(KEY + "-least", Key.class),
            definition(KEY + "-greatest", Key.class),
            definition(MODULUS, Modulus.class),
            definition(OPERAND, Operand.class),
            definition(CONTENT, Content.class),
            definition(WHERE, Condition.class),
            definition(PREDICATE, Condition.class)));
  }

  private static FunctionDef definition(String name, Class<? extends Function> type) {
    SequenceType any = new SequenceType(Type.ITEM, Cardinality.ZERO_OR_MORE);
    SequenceType[] parameters = new SequenceType[name.equals(ITEM) || name.equals(MODULUS) ? 2 : 1];
    Arrays.fill(parameters, any);
    return new FunctionDef(
        new FunctionSignature(new QName(name, NAMESPACE), name, parameters, any), type);
  }

  /** Looks to eXist like the part that it wraps. */
  private abstract static class Guard extends Function {
    Guard(XQueryContext context, FunctionSignature signature) {
      super(context, signature);
    }

    @Override
    public void analyze(AnalyzeContextInfo info) throws XPathException {
      getArgument(0).analyze(info);
    }

    @Override
    public int returnsType() {
      return getArgument(0).returnsType();
    }

    @Override
    public int getDependencies() {
      return getArgument(0).getDependencies();
    }

    @Override
    public void dump(ExpressionDumper dumper) {
      getArgument(0).dump(dumper);
    }

    @Override
    public String toString() {
      return getArgument(0).toString();
    }
  }

  /** Refuses a huge range or string, and makes a walk through a range stoppable. */
  public static final class Size extends Guard {
    public Size(XQueryContext context, FunctionSignature signature) {
      super(context, signature);
    }

    @Override
    public Sequence eval(Sequence contextSequence, Item contextItem) throws XPathException {
      Limits limits = ((Sandbox) context).limits();
      Sequence value = getArgument(0).eval(contextSequence, contextItem);
      if (value instanceof StringValue text && text.getStringValue().length() > Limits.MAX_STRING) {
        throw limits.exceed(
            "a string has more than " + Limits.MAX_STRING + " characters", getLine(), getColumn());
      }
      if (!(value instanceof RangeSequence range) || range.isEmpty()) {
        return value;
      }
      long count = range.getItemCountLong();
      if (count > Limits.MAX_RANGE || count < 0) {
        throw limits.exceed(
            "a range has more than " + Limits.MAX_RANGE + " items", getLine(), getColumn());
      }
      return new CancellableRange(
          (IntegerValue) range.itemAt(0), (IntegerValue) range.itemAt((int) count - 1), limits);
    }
  }

  /** The right operand of a general comparison, which eXist goes through for each left item. */
  public static final class Operand extends Guard {
    public Operand(XQueryContext context, FunctionSignature signature) {
      super(context, signature);
    }

    @Override
    public Sequence eval(Sequence contextSequence, Item contextItem) throws XPathException {
      Sequence value = Atomize.atomize(getArgument(0).eval(contextSequence, contextItem));
      return value.hasMany()
          ? CancellableIterator.over(value, ((Sandbox) context).limits())
          : value;
    }
  }

  /** Puts the nodes that a path gives in document order, each once. */
  public static final class Order extends Guard {
    public Order(XQueryContext context, FunctionSignature signature) {
      super(context, signature);
    }

    @Override
    public Sequence eval(Sequence contextSequence, Item contextItem) throws XPathException {
      Sequence value = getArgument(0).eval(contextSequence, contextItem);
      if (value instanceof NodeSet
          || !value.hasMany()
          || !Type.subTypeOf(value.getItemType(), Type.NODE)) {
        return value;
      }
      ValueSequence nodes = new ValueSequence(value);
      nodes.removeDuplicates();
      return nodes.isPersistentSet() ? nodes.toNodeSet() : nodes;
    }
  }

  /** A sequence, filtered by a predicate with one value. */
  public static final class Selection extends Guard {
    public Selection(XQueryContext context, FunctionSignature signature) {
      super(context, signature);
    }

    @Override
    public void analyze(AnalyzeContextInfo info) throws XPathException {
      super.analyze(info);
      getArgument(1).analyze(new AnalyzeContextInfo(info));
    }

    @Override
    public int getDependencies() {
      return super.getDependencies() | Dependency.CONTEXT_SET | Dependency.CONTEXT_ITEM;
    }

    @Override
    public Sequence eval(Sequence contextSequence, @Nullable Item contextItem)
        throws XPathException {
      int outerPosition = context.getContextPosition();
      Sequence outer = context.getContextSequence();
      Sequence focus = contextItem == null ? contextSequence : contextItem.toSequence();
      Sequence items = getArgument(0).eval(focus, contextItem);
      if (items.isEmpty()) {
        return Sequence.EMPTY_SEQUENCE;
      }
      // A node set sorts itself for an iterator, but not for an index.
      Item first = items.iterate().nextItem();
      context.setContextSequencePosition(0, items);
      Sequence value = getArgument(1).eval(first.toSequence(), null);
      context.setContextSequencePosition(outerPosition, outer);
      if (!value.hasOne() || !(value.itemAt(0) instanceof NumericValue number)) {
        return value.effectiveBooleanValue() ? items : Sequence.EMPTY_SEQUENCE;
      }
      double position = number.getDouble();
      if (position < 1 || position > items.getItemCountLong() || position != Math.rint(position)) {
        return Sequence.EMPTY_SEQUENCE;
      }
      return items.itemAt((int) position - 1).toSequence();
    }
  }

  /** {@code mod}, with both operands promoted to their common type. */
  public static final class Modulus extends BasicFunction {
    public Modulus(XQueryContext context, FunctionSignature signature) {
      super(context, signature);
    }

    @Override
    public Sequence eval(Sequence[] operands, Sequence contextSequence) throws XPathException {
      NumericValue left = number(operands[0]);
      NumericValue right = number(operands[1]);
      if (left == null || right == null) {
        return Sequence.EMPTY_SEQUENCE;
      }
      for (int type : new int[] {Type.DOUBLE, Type.FLOAT, Type.DECIMAL}) {
        if (left.getType() == type || right.getType() == type) {
          return ((NumericValue) left.convertTo(type)).mod((NumericValue) right.convertTo(type));
        }
      }
      return left.mod(right);
    }

    private @Nullable NumericValue number(Sequence operand) throws XPathException {
      Sequence value = Atomize.atomize(operand);
      if (value.isEmpty()) {
        return null;
      }
      Item item = value.itemAt(0);
      item = item.getType() == Type.UNTYPED_ATOMIC ? item.convertTo(Type.DOUBLE) : item;
      if (value.hasOne() && item instanceof NumericValue number) {
        return number;
      }
      throw new XPathException(this, ErrorCodes.XPTY0004, "an operand of mod is not one number");
    }
  }

  /**
   * A constructor's content: adjacent atomic values joined by spaces, and each geometry with the
   * attributes that it inherits.
   */
  public static final class Content extends Guard {
    public Content(XQueryContext context, FunctionSignature signature) {
      super(context, signature);
    }

    @Override
    public Sequence eval(Sequence contextSequence, Item contextItem) throws XPathException {
      Sequence value = getArgument(0).eval(contextSequence, contextItem);
      NodePrinter printer = new NodePrinter(((Sandbox) context).geometries());
      Sequence content = new ValueSequence();
      StringJoiner run = null;
      for (SequenceIterator items = value.iterate(); items.hasNext(); ) {
        Item item = items.nextItem();
        if (Type.subTypeOf(item.getType(), Type.ATOMIC)) {
          run = (run == null ? new StringJoiner(" ") : run).add(item.getStringValue());
        } else {
          if (run != null) {
            content.add(new StringValue(run.toString()));
          }
          content.add(printer.standingAlone(item, context));
          run = null;
        }
      }
      if (run != null) {
        content.add(new StringValue(run.toString()));
      }
      return content;
    }
  }

  /** Makes a {@link SortKey}. */
  public static final class Key extends Guard {
    public Key(XQueryContext context, FunctionSignature signature) {
      super(context, signature);
    }

    @Override
    public Sequence eval(Sequence contextSequence, Item contextItem) throws XPathException {
      Sequence value = Atomize.atomize(getArgument(0).eval(contextSequence, contextItem));
      if (value.hasMany()) {
        throw new XPathException(
            this, ErrorCodes.XPTY0004, "a key of an order by has more than one item");
      }
      boolean greatest =
          isCalledAs(KEY) ? context.orderEmptyGreatest() : isCalledAs(KEY + "-greatest");
      AtomicValue key = value.isEmpty() ? null : value.itemAt(0).atomize();
      return new SortKey(key, greatest, ((Sandbox) context).limits());
    }
  }

  /** A predicate with one value: a position, which eXist takes at once, or else a truth. */
  public static final class Constant extends Guard {
    public Constant(XQueryContext context, FunctionSignature signature) {
      super(context, signature);
    }

    @Override
    public void analyze(AnalyzeContextInfo info) throws XPathException {
      super.analyze(new AnalyzeContextInfo(info));
    }

    @Override
    public int returnsType() {
      int type = super.returnsType();
      return Type.subTypeOfUnion(type, Type.NUMBER) ? type : Type.ITEM;
    }

    /** Has the step taken from one context node at a time: those may lie within each other. */
    @Override
    public int getDependencies() {
      return super.getDependencies() | Dependency.CONTEXT_POSITION;
    }

    @Override
    public Sequence eval(Sequence contextSequence, Item contextItem) throws XPathException {
      Sequence value = getArgument(0).eval(contextSequence, contextItem);
      if (value.hasOne() && value.itemAt(0) instanceof NumericValue position) {
        return position;
      }
      return value.effectiveBooleanValue() ? BooleanValue.TRUE : Sequence.EMPTY_SEQUENCE;
    }
  }

  /**
   * Has a condition tested for one item at a time. eXist would test it for a whole node set at
   * once, and trace the hits back to their context nodes; that reorders and merges the items of a
   * {@code for}, and loses or invents hits where a condition has variables or mixes kinds of test.
   */
  public static final class Condition extends Guard {
    private final boolean predicate;

    public Condition(XQueryContext context, FunctionSignature signature) {
      super(context, signature);
      predicate = isCalledAs(PREDICATE);
    }

    @Override
    public void analyze(AnalyzeContextInfo info) throws XPathException {
      AnalyzeContextInfo alone = new AnalyzeContextInfo(info);
      alone.removeFlag(Expression.IN_PREDICATE | Expression.IN_WHERE_CLAUSE);
      alone.addFlag(Expression.SINGLE_STEP_EXECUTION);
      alone.setContextId(Expression.NO_CONTEXT_ID);
      alone.setParent(this);
      getArgument(0).analyze(alone);
    }

    @Override
    public int returnsType() {
      return Type.BOOLEAN;
    }

    @Override
    public Cardinality getCardinality() {
      return Cardinality.EXACTLY_ONE;
    }

    @Override
    public int getDependencies() {
      return getArgument(0).getDependencies() | Dependency.CONTEXT_SET | Dependency.CONTEXT_ITEM;
    }

    @Override
    public Sequence eval(@Nullable Sequence contextSequence, @Nullable Item contextItem)
        throws XPathException {
      int position = context.getContextPosition() + 1;
      Sequence focus = contextItem == null ? contextSequence : contextItem.toSequence();
      Sequence value = getArgument(0).eval(focus, contextItem);
      if (predicate && value.hasOne() && value.itemAt(0) instanceof NumericValue number) {
        return BooleanValue.valueOf(number.getDouble() == position);
      }
      return BooleanValue.valueOf(value.effectiveBooleanValue());
    }
  }
}
