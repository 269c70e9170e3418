package org.geocache.semantic.predicate;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.StringJoiner;
import org.geocache.geometry.Shape;
import org.geocache.semantic.predicate.Condition.All;
import org.geocache.semantic.predicate.Condition.Any;
import org.geocache.semantic.predicate.Condition.Close;
import org.geocache.semantic.predicate.Condition.Exists;
import org.geocache.semantic.predicate.Condition.Far;
import org.geocache.semantic.predicate.Condition.Has;
import org.geocache.semantic.predicate.Condition.Not;
import org.geocache.semantic.predicate.Condition.Related;
import org.geocache.semantic.predicate.Condition.Spatial;
import org.geocache.semantic.predicate.ValueSet.Cut;
import org.geocache.semantic.predicate.ValueSet.Interval;
import org.locationtech.jts.geom.Envelope;

/** Puts a descriptor's conditions into words. */
public final class ConditionPrinter {
  private static final int MAX_INTERVALS = 6;

  private final List<String> names = new ArrayList<>();

  /** Prints variable v as {@code names.get(v)}. */
  public ConditionPrinter(List<String> names) {
    this.names.addAll(names);
  }

  /** Prints each variable as the name of its layer. */
  public ConditionPrinter(Descriptor descriptor) {
    for (Descriptor.Source source : descriptor.sources()) {
      String name = source.layer();
      while (names.contains(name)) {
        name += "'";
      }
      names.add(name);
    }
  }

  /** A whole descriptor, such as {@code roads × rivers where intersects(roads, rivers)}. */
  public static String describe(Descriptor descriptor) {
    ConditionPrinter printer = new ConditionPrinter(descriptor);
    String layers = String.join(" × ", printer.names);
    return descriptor.conditions().isEmpty()
        ? "all of " + layers
        : layers + " where " + printer.conjunction(descriptor.conditions());
  }

  public String conjunction(Collection<Condition> conditions) {
    return conditions.isEmpty() ? "true" : joined(conditions, " and ");
  }

  private String joined(Collection<Condition> parts, String operator) {
    StringJoiner text = new StringJoiner(operator);
    parts.forEach(part -> text.add(of(part)));
    return text.toString();
  }

  public String of(Condition condition) {
    if (condition instanceof All all) {
      return "(" + conjunction(all.parts()) + ")";
    } else if (condition instanceof Any any) {
      return any.parts().isEmpty() ? "false" : "(" + joined(any.parts(), " or ") + ")";
    } else if (condition instanceof Not not) {
      return "not(" + of(not.part()) + ")";
    } else if (condition instanceof Exists exists) {
      return "exists(" + of(exists.field()) + ")";
    } else if (condition instanceof Has has) {
      return values(of(has.field()), has.values());
    }
    Spatial spatial = (Spatial) condition;
    String operands = "(" + of(spatial.a()) + ", " + of(spatial.b()) + ")";
    if (spatial instanceof Related related) {
      return related.relation().functionName() + operands;
    } else if (spatial instanceof Far far) {
      return "distance" + operands + bound(" > ", " >= ", far.bound());
    }
    String measure = spatial instanceof Close ? "distance" : "box-distance";
    return measure + operands + bound(" <= ", " < ", spatial.reach());
  }

  /** A strict bound is kept as the number just below it; this finds the one that was typed. */
  private static String bound(String operator, String operatorAbove, double value) {
    double above = Math.nextUp(value);
    return Double.toString(above).length() + 3 < Double.toString(value).length()
        ? operatorAbove + number(above)
        : operator + number(value);
  }

  private static String values(String field, ValueSet values) {
    List<Interval> outside = values.complement().intervals();
    Object excluded = outside.size() == 1 ? outside.get(0).point() : null;
    if (excluded != null) {
      return field + " != " + value(excluded);
    }
    List<String> parts = new ArrayList<>();
    for (Interval interval : values.intervals()) {
      if (parts.size() == MAX_INTERVALS) {
        parts.add("…");
        break;
      }
      Object point = interval.point();
      Cut low = interval.low();
      Cut high = interval.high();
      String upper = high == null ? "" : (high.above() ? " <= " : " < ") + value(high.value());
      if (point != null) {
        parts.add(field + " = " + value(point));
      } else if (low == null) {
        parts.add(high == null ? "exists(" + field + ")" : field + upper);
      } else if (high == null) {
        parts.add(field + (low.above() ? " > " : " >= ") + value(low.value()));
      } else {
        parts.add(value(low.value()) + (low.above() ? " < " : " <= ") + field + upper);
      }
    }
    return parts.size() == 1 ? parts.get(0) : "(" + String.join(" or ", parts) + ")";
  }

  private static String value(Object value) {
    return value instanceof Double number ? number(number) : "'" + value + "'";
  }

  public String of(Term term) {
    if (term instanceof Term.Field field) {
      StringBuilder text = new StringBuilder(names.get(field.variable()));
      field.path().forEach(text::append);
      return text.toString();
    }
    Shape shape = ((Term.Constant) term).shape();
    Envelope box = shape.envelope();
    if (shape.vertices() == 1) {
      return "point(" + number(box.getMinX()) + ", " + number(box.getMinY()) + ")";
    }
    return shape.isRectangle() ? box(box) : "a geometry of " + shape.vertices() + " vertices";
  }

  public static String box(Envelope box) {
    return "box(%s, %s, %s, %s)"
        .formatted(
            number(box.getMinX()),
            number(box.getMinY()),
            number(box.getMaxX()),
            number(box.getMaxY()));
  }

  private static String number(double value) {
    return Double.isFinite(value) && (value == 0 || Math.abs(Math.log10(Math.abs(value))) < 20)
        ? BigDecimal.valueOf(value).round(new MathContext(10)).stripTrailingZeros().toPlainString()
        : Double.toString(value);
  }
}
