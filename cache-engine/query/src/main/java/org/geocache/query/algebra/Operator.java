package org.geocache.query.algebra;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A step of a {@link Pipeline}. These are the logical ones; the physical ones implement it too. */
public interface Operator {
  Operator map(Mapper mapper);

  /** Whether it can give several tuples for one. */
  default boolean loops() {
    return false;
  }

  /** Whether what it does with a tuple is independent of the other tuples. */
  default boolean isTupleAtATime() {
    return true;
  }

  /** The operator alone as an expression, to ask what it reads. */
  default Expr asExpr() {
    return new Pipeline(List.of(this), Concatenation.EMPTY);
  }

  /** The variables that it binds. */
  default List<Variable> variables() {
    List<Variable> bound = new ArrayList<>(2);
    map(
        new Mapper() {
          @Override
          public Expr expr(Expr operand) {
            return operand;
          }

          @Override
          public Variable bind(Variable variable, Binding binding) {
            bound.add(variable);
            return variable;
          }
        });
    return bound;
  }

  static List<Operator> mapAll(List<Operator> operators, Mapper mapper) {
    List<Operator> mapped = new ArrayList<>(operators.size());
    for (Operator operator : operators) {
      mapped.add(operator.map(mapper));
    }
    return Collections.unmodifiableList(mapped);
  }

  /** A {@code for} clause. */
  record For(Variable variable, @Nullable Variable position, Expr source, boolean allowingEmpty)
      implements Operator {
    public For(Variable variable, Expr source) {
      this(variable, null, source, false);
    }

    public boolean isPlain() {
      return position == null && !allowingEmpty;
    }

    public For over(Expr other) {
      return new For(variable, position, other, allowingEmpty);
    }

    @Override
    public boolean loops() {
      return true;
    }

    @Override
    public For map(Mapper mapper) {
      Expr items = mapper.expr(source);
      return new For(
          mapper.bind(variable, new Binding.Each(items, allowingEmpty)),
          position == null ? null : mapper.bind(position, Binding.position()),
          items,
          allowingEmpty);
    }
  }

  /** A loop over features of a layer, in document order. */
  record Scan(Variable variable, Features features) implements Operator {
    @Override
    public boolean loops() {
      return true;
    }

    @Override
    public Scan map(Mapper mapper) {
      return new Scan(mapper.bind(variable, new Binding.Feature(features)), features);
    }
  }

  /** A {@code let} clause. The value is computed when it is first read. */
  record Let(Variable variable, Expr value) implements Operator {
    @Override
    public Operator map(Mapper mapper) {
      Expr mapped = mapper.expr(value);
      return new Let(mapper.bind(variable, new Binding.Value(mapped)), mapped);
    }
  }

  /** A {@code where} clause. */
  record Filter(Expr test) implements Operator {
    @Override
    public Operator map(Mapper mapper) {
      return new Filter(mapper.expr(test));
    }
  }

  /** A {@code count} clause. */
  record Count(Variable variable) implements Operator {
    @Override
    public boolean isTupleAtATime() {
      return false;
    }

    @Override
    public Operator map(Mapper mapper) {
      return new Count(mapper.bind(variable, new Binding.Varying(Type.one(Type.Kind.INTEGER))));
    }
  }

  /**
   * Passes on the first tuples, as many as {@code count} rounded down; all, if that is not one
   * number. The count reads no variable that varies in the pipeline.
   */
  record Take(Expr count) implements Operator {
    @Override
    public boolean isTupleAtATime() {
      return false;
    }

    @Override
    public Operator map(Mapper mapper) {
      return new Take(mapper.expr(count));
    }
  }

  /** A key of a {@link Sort}. */
  record SortKey(Expr value, boolean descending, boolean emptyLeast, String collation, int at) {}

  /**
   * An {@code order by} clause. It is stable.
   *
   * @param keep if not null, only so many tuples are kept, as by a {@link Take}: a top-k
   */
  record Sort(List<SortKey> keys, @Nullable Expr keep) implements Operator {
    @Override
    public boolean isTupleAtATime() {
      return false;
    }

    @Override
    public Sort map(Mapper mapper) {
      List<SortKey> mapped = new ArrayList<>(keys.size());
      for (SortKey key : keys) {
        mapped.add(
            new SortKey(
                mapper.expr(key.value), key.descending, key.emptyLeast, key.collation, key.at));
      }
      return new Sort(List.copyOf(mapped), mapper.optional(keep));
    }
  }

  /** A key of a {@link Group}, and the variable that has it afterwards. */
  record GroupKey(Variable variable, Expr value, String collation, int at) {}

  /** A variable that has, after a {@link Group}, a value's items from all tuples of the group. */
  record Gathering(Variable variable, Expr value) {}

  /**
   * A {@code group by} clause. Groups come in the order in which they first appear. Of the
   * variables that were bound before it, only those with one value in all tuples may be read after
   * it.
   */
  record Group(List<GroupKey> keys, List<Gathering> gathered) implements Operator {
    @Override
    public boolean isTupleAtATime() {
      return false;
    }

    @Override
    public Operator map(Mapper mapper) {
      List<Expr> values = new ArrayList<>();
      keys.forEach(key -> values.add(mapper.expr(key.value)));
      gathered.forEach(gathering -> values.add(mapper.expr(gathering.value)));
      Iterator<Expr> next = values.iterator();
      Type atom = Type.optional(Type.Kind.ATOMIC);
      List<GroupKey> mappedKeys = new ArrayList<>();
      for (GroupKey key : keys) {
        Binding binding =
            mappedKeys.isEmpty() ? new Binding.Varying(atom) : new Binding.Companion(atom);
        mappedKeys.add(
            new GroupKey(mapper.bind(key.variable, binding), next.next(), key.collation, key.at));
      }
      List<Gathering> mapped = new ArrayList<>();
      for (Gathering gathering : gathered) {
        Expr value = next.next();
        mapped.add(
            new Gathering(mapper.bind(gathering.variable, new Binding.Gathered(value)), value));
      }
      return new Group(List.copyOf(mappedKeys), List.copyOf(mapped));
    }
  }
}
