package org.geocache.warehouse.exist.sandbox;

import com.ibm.icu.text.Collator;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.exist.dom.QName;
import org.exist.xquery.Atomize;
import org.exist.xquery.Constants;
import org.exist.xquery.ErrorCodes;
import org.exist.xquery.FLWORClause;
import org.exist.xquery.GroupByClause;
import org.exist.xquery.GroupSpec;
import org.exist.xquery.LocalVariable;
import org.exist.xquery.Variable;
import org.exist.xquery.XPathException;
import org.exist.xquery.value.AbstractDateTimeValue;
import org.exist.xquery.value.AtomicValue;
import org.exist.xquery.value.DurationValue;
import org.exist.xquery.value.Item;
import org.exist.xquery.value.NumericValue;
import org.exist.xquery.value.QNameValue;
import org.exist.xquery.value.Sequence;
import org.exist.xquery.value.Type;
import org.exist.xquery.value.ValueSequence;
import org.jspecify.annotations.Nullable;

/**
 * A {@code group by} whose keys are equal as the standard says, and whose groups come in the order
 * in which they first appear. eXist's own gives the order of a hash table, and hashes some keys by
 * identity.
 */
final class StandardGroupBy extends GroupByClause {
  /**
   * The name of a first key that the {@link SyntaxRewriter} adds. When eXist resolves it, it shows
   * the {@link Sandbox} the clause, which nothing else gives a way to reach.
   */
  static final String MARK = "geocache.grouping";

  private final FLWORClause first;

  /** One for each evaluation under way: the expression may be in a recursive function. */
  private final Deque<Groups> evaluations = new ArrayDeque<>();

  private record Group(List<Sequence> keys, Map<QName, Sequence> variables) {}

  private record Groups(List<Group> inOrder, Map<List<Object>, List<Group>> byHash) {
    Groups() {
      this(new ArrayList<>(), new HashMap<>());
    }
  }

  private StandardGroupBy(GroupByClause original) {
    super(original.getContext());
    setLocation(original.getLine(), original.getColumn());
    GroupSpec[] marked = original.getGroupSpecs();
    setGroupSpecs(Arrays.copyOfRange(marked, 1, marked.length));
    setPreviousClause(original.getPreviousClause());
    setReturnExpression(original.getReturnExpression());
    FLWORClause clause = original;
    while (clause.getPreviousClause() != null) {
      clause = clause.getPreviousClause();
    }
    first = clause;
  }

  /** Takes the place of eXist's clause in its expression. */
  static void replace(GroupByClause original) {
    StandardGroupBy grouping = new StandardGroupBy(original);
    original.getPreviousClause().setReturnExpression(grouping);
    if (original.getReturnExpression() instanceof FLWORClause next) {
      next.setPreviousClause(grouping);
    }
  }

  @Override
  public Sequence preEval(Sequence input) throws XPathException {
    evaluations.push(new Groups());
    return returnExpr instanceof FLWORClause next ? next.preEval(input) : input;
  }

  @Override
  public Sequence eval(Sequence contextSequence, Item contextItem) throws XPathException {
    Map<QName, Sequence> variables = groupOfTuple().variables();
    for (Map.Entry<QName, Sequence> variable : tuple().entrySet()) {
      variables
          .computeIfAbsent(variable.getKey(), name -> new ValueSequence())
          .addAll(variable.getValue());
    }
    return Sequence.EMPTY_SEQUENCE;
  }

  @Override
  public Sequence postEval(Sequence input) throws XPathException {
    if (evaluations.isEmpty()) {
      return input;
    }
    Sequence result = new ValueSequence();
    for (Group group : evaluations.pop().inOrder()) {
      context.proceed();
      LocalVariable mark = context.markLocalVariables(false);
      try {
        for (Map.Entry<QName, Sequence> variable : group.variables().entrySet()) {
          bind(variable.getKey(), variable.getValue());
        }
        for (int i = 0; i < group.keys().size(); i++) {
          bind(getGroupSpecs()[i].getKeyVarName(), group.keys().get(i));
        }
        result.addAll(returnExpr.eval(null, null));
      } finally {
        context.popLocalVariables(mark, result);
      }
    }
    return returnExpr instanceof FLWORClause next ? next.postEval(result) : result;
  }

  /** The stack has copies of the variables, newest first; a newer one hides an older. */
  @SuppressWarnings("ReferenceEquality") // a copy is known by sharing its original's value
  private Map<QName, Sequence> tuple() {
    Variable oldest = first.getStartVariable();
    Map<QName, Sequence> tuple = new HashMap<>();
    for (Variable variable : context.getLocalStack()) {
      tuple.putIfAbsent(variable.getQName(), variable.getValue());
      if (variable.getQName().equals(oldest.getQName())
          && variable.getValue() == oldest.getValue()) {
        break;
      }
    }
    return tuple;
  }

  private void bind(QName name, Sequence value) throws XPathException {
    context.declareVariableBinding(new LocalVariable(name)).setValue(value);
  }

  private Group groupOfTuple() throws XPathException {
    List<Sequence> keys = new ArrayList<>();
    List<Object> hash = new ArrayList<>();
    LocalVariable mark = context.markLocalVariables(false);
    try {
      for (GroupSpec spec : getGroupSpecs()) {
        Sequence key = keyOf(spec);
        bind(spec.getKeyVarName(), key);
        keys.add(key);
        hash.add(key instanceof AtomicValue value ? hashOf(value, spec.getCollator()) : List.of());
      }
    } finally {
      context.popLocalVariables(mark);
    }
    if (evaluations.isEmpty()) {
      // eXist leaves out preEval after `for $x at $i ... where`.
      evaluations.push(new Groups());
    }
    Groups groups = evaluations.element();
    List<Group> candidates = groups.byHash().computeIfAbsent(hash, absent -> new ArrayList<>(1));
    for (Group candidate : candidates) {
      if (areEqual(candidate.keys(), keys)) {
        return candidate;
      }
    }
    Group group = new Group(keys, new LinkedHashMap<>());
    candidates.add(group);
    groups.inOrder().add(group);
    return group;
  }

  private Sequence keyOf(GroupSpec spec) throws XPathException {
    Sequence key = Atomize.atomize(spec.getGroupExpression().eval(null, null));
    if (key.hasMany()) {
      throw new XPathException(
          this, ErrorCodes.XPTY0004, "a key of a group by has more than one item");
    }
    return key.isEmpty() ? Sequence.EMPTY_SEQUENCE : key.itemAt(0).atomize();
  }

  /** Equal for equal keys. For all but numbers and durations, it differs for all others. */
  private static Object hashOf(AtomicValue key, @Nullable Collator collator) throws XPathException {
    int type = key.getType();
    if (Type.subTypeOf(type, Type.STRING) || type == Type.UNTYPED_ATOMIC || type == Type.ANY_URI) {
      return collator == null
          ? key.getStringValue()
          : collator.getCollationKey(key.getStringValue());
    } else if (key instanceof NumericValue number) {
      return number.getDouble() + 0.0;
    } else if (key instanceof AbstractDateTimeValue time) {
      return List.of(type, time.getTimeInMillis());
    } else if (key instanceof QNameValue name) {
      return name.getQName();
    }
    return key instanceof DurationValue ? Type.DURATION : List.of(type, key.getStringValue());
  }

  private static boolean areEqual(List<Sequence> keys, List<Sequence> others)
      throws XPathException {
    for (int i = 0; i < keys.size(); i++) {
      Sequence key = keys.get(i);
      boolean unsure =
          key instanceof DurationValue || (key instanceof NumericValue number && !number.isNaN());
      if (unsure
          && !((AtomicValue) key)
              .compareTo(null, Constants.Comparison.EQ, (AtomicValue) others.get(i))) {
        return false;
      }
    }
    return true;
  }
}
