package org.geocache.semantic.plan;

import java.util.ArrayList;
import java.util.List;
import net.sf.saxon.expr.AtomicSequenceConverter;
import net.sf.saxon.expr.Atomizer;
import net.sf.saxon.expr.Expression;
import net.sf.saxon.expr.Literal;
import net.sf.saxon.expr.instruct.Block;
import net.sf.saxon.expr.instruct.FixedAttribute;
import net.sf.saxon.expr.instruct.FixedElement;
import net.sf.saxon.expr.instruct.ValueOf;
import net.sf.saxon.om.NodeName;
import net.sf.saxon.value.StringValue;
import org.geocache.semantic.answer.Template;
import org.geocache.semantic.answer.Template.Copy;
import org.geocache.semantic.answer.Template.Joined;
import org.geocache.semantic.answer.Template.Text;
import org.geocache.semantic.plan.Scope.Focus;
import org.geocache.semantic.plan.Scope.Placed;
import org.geocache.semantic.predicate.Step;
import org.geocache.semantic.saxon.Trees;
import org.geocache.xml.Name;
import org.jspecify.annotations.Nullable;

/** Reads a return clause as {@link Template}s. Each method gives null for what is not one. */
final class TemplateReader {
  private final AtomReader atoms;
  private final Focus focus;

  TemplateReader(AtomReader atoms, Focus focus) {
    this.atoms = atoms;
    this.focus = focus;
  }

  @Nullable List<Template> items(Expression sequence) {
    List<Template> items = new ArrayList<>();
    for (Expression part : flattened(sequence)) {
      Template item = item(part);
      if (item == null) {
        return null;
      }
      items.add(item);
    }
    return List.copyOf(items);
  }

  private static List<Expression> flattened(Expression sequence) {
    if (!(sequence instanceof Block)) {
      return List.of(sequence);
    }
    List<Expression> parts = new ArrayList<>();
    for (Expression part : Trees.children(sequence)) {
      parts.addAll(flattened(part));
    }
    return parts;
  }

  boolean isOneItem(Expression written, Template item) {
    AtomReader.Known known = field(written);
    return !(item instanceof Copy) || (known != null && known.facts().always());
  }

  private @Nullable Template item(Expression expression) {
    AtomReader.Known known = field(expression);
    return known != null
        ? new Copy(known.field())
        : expression instanceof FixedElement element ? element(element) : text(expression);
  }

  private AtomReader.@Nullable Known field(Expression expression) {
    return atoms.field(new Placed(expression, focus), false);
  }

  private @Nullable Template element(FixedElement element) {
    if (element.getActiveNamespaces().length > 0) {
      return null;
    }
    List<Template.Attribute> attributes = new ArrayList<>();
    List<Template> content = new ArrayList<>();
    Expression written = element.getContentExpression();
    boolean afterValue = false;
    for (Expression part : flattened(written)) {
      if (part instanceof FixedAttribute attribute) {
        Name name = name(attribute.getAttributeName());
        Text value = text(attribute.getSelect());
        if (value == null
            || !content.isEmpty()
            || !name.namespace().isEmpty()
            || attributes.stream().anyMatch(a -> a.name().equals(name))) {
          return null;
        }
        attributes.add(new Template.Attribute(name, value));
        continue;
      }
      Template item = part instanceof ValueOf node ? text(node.getSelect()) : item(part);
      // Two atomic values in a row would get a space between them.
      boolean value = item instanceof Text && !(part instanceof ValueOf);
      if (item == null
          || (value && afterValue)
          || (item instanceof Copy copy && isAttribute(copy))) {
        return null;
      }
      afterValue = value || (afterValue && item instanceof Copy);
      if (!(item instanceof Template.Literal literal && literal.value().isEmpty())) {
        content.add(item);
      }
    }
    return new Template.Element(
        name(element.getElementName()), List.copyOf(attributes), List.copyOf(content));
  }

  private static boolean isAttribute(Copy copy) {
    List<Step> path = copy.field().path();
    return !path.isEmpty() && path.get(path.size() - 1).axis() == Step.Axis.ATTRIBUTE;
  }

  private static Name name(NodeName name) {
    return new Name(name.getPrefix(), name.getURI(), name.getLocalPart());
  }

  /** An expression that gives exactly one string. */
  private @Nullable Text text(Expression expression) {
    if (expression instanceof Literal literal) {
      return literal.getValue() instanceof StringValue text
          ? new Template.Literal(text.getStringValue())
          : null;
    }
    List<Expression> arguments = Trees.children(expression);
    return switch (Trees.function(expression)) {
      case "string", "concat" -> joined(arguments, "", true);
      case "string-join" -> {
        Expression items = arguments.get(0);
        // The parser wraps an attribute's enclosed expression so.
        while (items instanceof AtomicSequenceConverter || items instanceof Atomizer) {
          items = Trees.children(items).get(0);
        }
        yield arguments.size() == 2 && text(arguments.get(1)) instanceof Template.Literal separator
            ? joined(flattened(items), separator.value(), false)
            : null;
      }
      default -> null;
    };
  }

  private @Nullable Text joined(List<Expression> parts, String separator, boolean singles) {
    List<Template> joined = new ArrayList<>();
    for (Expression part : parts) {
      AtomReader.Known known = field(part);
      Template item =
          known == null
              ? text(part)
              : !singles || known.facts().single() ? new Copy(known.field()) : null;
      if (item == null) {
        return null;
      }
      joined.add(item);
    }
    return new Joined(List.copyOf(joined), separator);
  }
}
