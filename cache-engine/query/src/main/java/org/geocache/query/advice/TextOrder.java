package org.geocache.query.advice;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.ObjIntConsumer;
import org.geocache.Cancellation;
import org.geocache.column.Numerals;
import org.geocache.functions.GeoFunctions;
import org.geocache.query.algebra.Binary;
import org.geocache.query.algebra.Call;
import org.geocache.query.algebra.Expr;
import org.geocache.query.algebra.InlineFunction;
import org.geocache.query.algebra.Operator;
import org.geocache.query.algebra.Pipeline;
import org.geocache.semantic.predicate.Comparison;
import org.geocache.semantic.tree.LayerReader;
import org.geocache.semantic.tree.Samples;
import org.jspecify.annotations.Nullable;

/** Points out numbers that XQuery will order as text, since a document gives its values no type. */
record TextOrder(
    Sites sites, GeoFunctions functions, Cancellation cancellation, ObjIntConsumer<String> advice) {
  private static final int SAMPLE = 32;

  void check(Pipeline pipeline) {
    for (Operator operator : pipeline.operators()) {
      if (operator instanceof Operator.Sort sort) {
        sort.keys().forEach(key -> checkKey(key.value(), key.at()));
      }
    }
  }

  void check(Call call) {
    if (call.standardName().equals("sort")) {
      Expr last = call.argument(call.arguments().size() - 1);
      checkKey(
          call.arguments().size() < 3
              ? call.argument(0)
              : last instanceof InlineFunction key ? key.body() : last,
          call.at());
    }
  }

  /** Only a number on the other side makes a comparison one of numbers. */
  void check(Binary test) {
    if (test.comparison() == Comparison.EQ || test.comparison() == Comparison.NE) {
      return;
    }
    for (int side = 0; side < 2; side++) {
      Expr other = test.side(1 - side);
      Site field = numbersIn(test.side(side));
      if (field != null
          && sites.constant(other) instanceof String text
          && Numerals.isJson(text)
          && !ordersAlike(field, text)) {
        advice.accept(
            "%s is compared as text, where 10 is less than 9; write %s without quotes"
                .formatted(field.path().local(), text),
            test.at());
      } else if (field != null
          && side == 0
          && numbersIn(other) != null
          && !(ordersAlike(field, null) && field.equals(numbersIn(other)))) {
        advice.accept(
            "%s is compared as text, where 10 is less than 9; write number(…) around one side"
                .formatted(field.path().local()),
            test.at());
      }
    }
  }

  private void checkKey(Expr key, int at) {
    Site field = numbersIn(key);
    if (field != null && !ordersAlike(field, null)) {
      advice.accept(
          "%s is sorted as text, where 10 comes before 9; write number(…) around it"
              .formatted(field.path().local()),
          at);
    }
  }

  /** One of the paths of an expression whose untyped values are all numbers. */
  private @Nullable Site numbersIn(Expr written) {
    Expr expr = sites.origin(written);
    if (expr instanceof Call call
        && (call.standardName().equals("data") || call.standardName().equals("distinct-values"))) {
      return numbersIn(call.argument(0));
    }
    Set<Site> found = sites.of(expr);
    return found == null
            || found.isEmpty()
            || !found.stream().allMatch(site -> site.path().numeric() && site.path().indexed())
        ? null
        : found.iterator().next();
  }

  /** Whether all values, and a constant, have as many digits before the point, as codes do. */
  private boolean ordersAlike(Site field, @Nullable String constant) {
    List<String> values =
        new ArrayList<>(
            Samples.of(
                new LayerReader(field.layer(), null, functions, cancellation, Integer.MAX_VALUE),
                field.path(),
                SAMPLE));
    if (constant != null) {
      values.add(constant);
    }
    int digits = values.isEmpty() ? 0 : Numerals.afterDigits(values.get(0), 0);
    if (digits == 0
        || values.stream().anyMatch(value -> Numerals.afterDigits(value, 0) != digits)) {
      return false;
    }
    double least =
        digits == 1 || values.stream().anyMatch(value -> value.startsWith("0"))
            ? 0
            : Math.pow(10, digits - 1);
    return hasNone(
            field, Double.NEGATIVE_INFINITY, least == 0 ? -Double.MIN_NORMAL : Math.nextDown(least))
        && hasNone(field, Math.pow(10, digits), Double.POSITIVE_INFINITY);
  }

  private static boolean hasNone(Site field, double low, double high) {
    return field.layer().searchNumbers(field.path(), low, high, 0, ordinal -> {});
  }
}
