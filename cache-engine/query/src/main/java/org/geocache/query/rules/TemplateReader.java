package org.geocache.query.rules;

import java.util.ArrayList;
import java.util.List;
import org.geocache.query.algebra.Binary;
import org.geocache.query.algebra.Call;
import org.geocache.query.algebra.Concatenation;
import org.geocache.query.algebra.DirectElement;
import org.geocache.query.algebra.Expr;
import org.geocache.query.algebra.Literal;
import org.geocache.query.analysis.Place;
import org.geocache.query.analysis.Scope;
import org.geocache.query.plan.Template;
import org.geocache.query.plan.Templated;
import org.geocache.semantic.predicate.Step;
import org.geocache.semantic.predicate.Term;
import org.jspecify.annotations.Nullable;

/**
 * Reads the result of a pipeline as {@link Template}s. Each method gives null for what is not one.
 */
final class TemplateReader {
  private final Scope scope;
  private final List<Expr> features = new ArrayList<>();

  private TemplateReader(Scope scope) {
    this.scope = scope;
  }

  static @Nullable Templated read(Expr result, Scope scope) {
    TemplateReader reader = new TemplateReader(scope);
    List<Template> items = new ArrayList<>();
    for (Expr part : Concatenation.partsOf(result)) {
      Template item = reader.item(part);
      if (item == null) {
        return null;
      }
      items.add(item);
    }
    // The prolog can change what a constructor copies.
    return reader.features.isEmpty() || !scope.program().settings().isEmpty()
        ? null
        : new Templated(List.copyOf(reader.features), List.copyOf(items), result);
  }

  private @Nullable Template item(Expr expr) {
    Template copy = copy(expr, false);
    return copy != null
        ? copy
        : expr instanceof DirectElement element ? element(element) : text(expr);
  }

  private Template.@Nullable Copy copy(Expr expr, boolean single) {
    Place place = Place.of(expr, scope);
    if (place == null || !place.exact() || (single && !place.facts().single())) {
      return null;
    } else if (!features.contains(place.feature())) {
      features.add(place.feature());
    }
    return new Template.Copy(new Term.Field(features.indexOf(place.feature()), place.steps()));
  }

  private @Nullable Template element(DirectElement element) {
    List<Template.Attribute> attributes = new ArrayList<>();
    for (DirectElement.Attribute attribute : element.attributes()) {
      List<Template> parts = new ArrayList<>();
      for (Expr part : attribute.parts()) {
        Template.Text text =
            part instanceof DirectElement.Text
                ? text(part)
                : joined(Concatenation.partsOf(part), " ", false);
        if (text == null) {
          return null;
        }
        parts.add(text);
      }
      if (!attribute.name().namespace().isEmpty()) {
        return null;
      }
      Template.Text value =
          parts.size() == 1
              ? (Template.Text) parts.get(0)
              : new Template.Joined(List.copyOf(parts), "");
      attributes.add(new Template.Attribute(attribute.name(), value));
    }
    List<Template> content = new ArrayList<>();
    for (Expr enclosed : element.content()) {
      // Two atomic values in a row would get a space between them.
      boolean afterValue = false;
      for (Expr part : Concatenation.partsOf(enclosed)) {
        Template item = item(part);
        if (item == null || (item instanceof Template.Text && afterValue) || isAttribute(item)) {
          return null;
        }
        afterValue = item instanceof Template.Text || (afterValue && item instanceof Template.Copy);
        content.add(item);
      }
    }
    return element.declarations().isEmpty()
        ? new Template.Element(element.name(), List.copyOf(attributes), List.copyOf(content))
        : null;
  }

  private static boolean isAttribute(Template item) {
    List<Step> path = item instanceof Template.Copy copy ? copy.field().path() : List.of();
    return !path.isEmpty() && path.get(path.size() - 1).axis() == Step.Axis.ATTRIBUTE;
  }

  /** An expression that gives exactly one string. */
  private Template.@Nullable Text text(Expr expr) {
    String constant =
        expr instanceof DirectElement.Text written ? written.value() : Literal.text(expr);
    if (constant != null) {
      return new Template.Literal(constant);
    } else if (expr instanceof Binary both && both.operator().equals("||")) {
      return joined(both.operands(), "", true);
    }
    if (!(expr instanceof Call call)) {
      return null;
    }
    return switch (call.standardName()) {
      case "string", "concat" -> joined(call.arguments(), "", true);
      case "string-join" -> {
        String separator = call.arguments().size() == 1 ? "" : Literal.text(call.argument(1));
        yield separator == null
            ? null
            : joined(Concatenation.partsOf(call.argument(0)), separator, false);
      }
      default -> null;
    };
  }

  private Template.@Nullable Text joined(List<Expr> parts, String separator, boolean singles) {
    List<Template> joined = new ArrayList<>();
    for (Expr part : parts) {
      Template copy = copy(part, singles);
      Template item = copy != null ? copy : text(part);
      if (item == null) {
        return null;
      }
      joined.add(item);
    }
    return new Template.Joined(List.copyOf(joined), separator);
  }
}
