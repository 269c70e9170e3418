package org.geocache.query.run;

import java.util.List;
import java.util.function.Consumer;
import net.sf.saxon.om.GroundedValue;
import net.sf.saxon.value.CalendarValue;
import net.sf.saxon.value.DecimalValue;
import net.sf.saxon.value.DoubleValue;
import net.sf.saxon.value.EmptySequence;
import net.sf.saxon.value.Int64Value;
import net.sf.saxon.value.NumericValue;
import net.sf.saxon.value.SequenceExtent;
import org.geocache.query.algebra.Binary;
import org.geocache.query.algebra.Call;
import org.geocache.query.algebra.Variable;
import org.geocache.query.node.PackedSequence;
import org.geocache.query.scalar.Arithmetic;
import org.geocache.query.scalar.Comparisons;
import org.geocache.query.scalar.Form;
import org.jspecify.annotations.Nullable;

/**
 * {@code sum}, {@code avg}, {@code min} or {@code max}, folded in the order of the items as they
 * come.
 */
final class AggregateEvaluation implements Evaluation.Eager {
  private final String function;
  private final Evaluation items;
  private final SaxonCall ofFew;
  private final SaxonCall division;

  AggregateEvaluation(Call call, Interpreter interpreter) {
    function = call.standardName();
    items = interpreter.of(call.argument(0));
    ofFew =
        new SaxonCall(
            Call.standard(function.equals("avg") ? "sum" : function, Variable.unnamed(), call.at()),
            interpreter.run);
    division =
        new SaxonCall(
            new Binary(Variable.unnamed(), "div", Variable.unnamed(), call.at()), interpreter.run);
  }

  @Override
  public GroundedValue value(Tuple tuple) {
    Fold fold = new Fold();
    items.drain(tuple, Form.NUMBERS, fold);
    if (fold.count == 0) {
      return function.equals("sum") ? Int64Value.ZERO : EmptySequence.getInstance();
    } else if (!function.equals("avg")) {
      return fold.result();
    }
    GroundedValue mean = Arithmetic.DIV.apply(fold.result(), new Int64Value(fold.count));
    return mean != null ? mean : division.apply(fold.result(), new Int64Value(fold.count));
  }

  private final class Fold implements Consumer<GroundedValue> {
    private final boolean adds = function.equals("sum") || function.equals("avg");
    private final boolean least = function.equals("min");
    private long count;

    /** Null while the result so far is {@link #number}. */
    private @Nullable GroundedValue other;

    private double number;

    GroundedValue result() {
      return other != null ? other : new DoubleValue(number);
    }

    @Override
    public void accept(GroundedValue part) {
      if (other == null
          && part instanceof PackedSequence packed
          && packed.packing() == PackedSequence.Packing.DOUBLES) {
        for (int i = 0; i < packed.getLength(); i++) {
          add(packed.doubleAt(i));
        }
      } else {
        for (int i = 0, length = part.getLength(); i < length; i++) {
          add(part.itemAt(i));
        }
      }
    }

    private void add(double next) {
      boolean replaces =
          count++ == 0
              || (!adds && (Double.isNaN(next) || (least ? next < number : next > number)));
      number = replaces ? next : adds ? number + next : number;
    }

    private void add(GroundedValue next) {
      if (other == null && next instanceof DoubleValue value) {
        add(value.getDoubleValue());
        return;
      }
      GroundedValue folded =
          count == 0
              ? (next instanceof DecimalValue ? next : ofFew.apply(next))
              : combined(result(), next);
      count++;
      other = folded instanceof DoubleValue ? null : folded;
      number = folded instanceof DoubleValue value ? value.getDoubleValue() : 0;
    }

    private GroundedValue combined(GroundedValue sofar, GroundedValue next) {
      GroundedValue quick = null;
      if (adds && sofar instanceof NumericValue && next instanceof NumericValue) {
        quick = Arithmetic.PLUS.apply(sofar, next);
      } else if (!adds
          && sofar.getClass() == next.getClass()
          && (next instanceof DecimalValue || next instanceof CalendarValue)) {
        int order = Comparisons.order(next, sofar);
        quick = order == Comparisons.UNKNOWN ? null : order == (least ? -1 : 1) ? next : sofar;
      }
      return quick != null
          ? quick
          : ofFew.apply(SequenceExtent.makeSequenceExtent(List.of(sofar.head(), next.head())));
    }
  }
}
