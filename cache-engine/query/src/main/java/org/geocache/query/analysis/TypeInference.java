package org.geocache.query.analysis;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.List;
import org.geocache.functions.GeoFunction;
import org.geocache.functions.GeoFunctions;
import org.geocache.query.algebra.AxisStep;
import org.geocache.query.algebra.Binary;
import org.geocache.query.algebra.Binding;
import org.geocache.query.algebra.Call;
import org.geocache.query.algebra.Concatenation;
import org.geocache.query.algebra.Conditional;
import org.geocache.query.algebra.DirectElement;
import org.geocache.query.algebra.Expr;
import org.geocache.query.algebra.FunctionReference;
import org.geocache.query.algebra.InlineFunction;
import org.geocache.query.algebra.Literal;
import org.geocache.query.algebra.MemberOf;
import org.geocache.query.algebra.Names;
import org.geocache.query.algebra.NodeTest;
import org.geocache.query.algebra.Opaque;
import org.geocache.query.algebra.Operator;
import org.geocache.query.algebra.Operator.Let;
import org.geocache.query.algebra.Operator.Take;
import org.geocache.query.algebra.Parameter;
import org.geocache.query.algebra.PathExpr;
import org.geocache.query.algebra.Pipeline;
import org.geocache.query.algebra.Program;
import org.geocache.query.algebra.RankOf;
import org.geocache.query.algebra.Selection;
import org.geocache.query.algebra.Type;
import org.geocache.query.algebra.TypeCheck;

/** Works out a {@link Type} that an expression certainly has. */
final class TypeInference {
  private final Scope scope;
  private final GeoFunctions functions;

  TypeInference(Scope scope, GeoFunctions functions) {
    this.scope = scope;
    this.functions = functions;
  }

  Type of(Binding binding) {
    if (binding instanceof Binding.Value let) {
      return scope.type(let.value());
    } else if (binding instanceof Binding.Each each) {
      return new Type(scope.type(each.source()).kind(), !each.optional(), true);
    } else if (binding instanceof Binding.Gathered gathered) {
      Type one = scope.type(gathered.value());
      return new Type(one.kind(), one.atLeastOne(), false);
    } else if (binding instanceof Binding.Varying varying) {
      return varying.type();
    }
    return binding instanceof Binding.Companion companion
        ? companion.type()
        : Type.one(Type.Kind.ELEMENT);
  }

  Type of(Expr expr) {
    if (expr instanceof Literal literal) {
      return Type.one(kindOf(literal.value()));
    } else if (expr instanceof AxisStep step) {
      return ofStep(step);
    } else if (expr instanceof Call call) {
      return ofCall(call);
    } else if (expr instanceof Binary binary) {
      return ofBinary(binary);
    } else if (expr instanceof Pipeline pipeline) {
      return ofPipeline(pipeline);
    } else if (expr instanceof Concatenation all) {
      return ofParts(all.parts());
    } else if (expr instanceof Conditional choice) {
      return scope.type(choice.then()).or(scope.type(choice.otherwise()));
    } else if (expr instanceof Selection selection) {
      Type base = scope.type(selection.base());
      boolean single = base.atMostOne() || Literal.count(selection.predicate()) >= 0;
      return new Type(base.kind(), false, single);
    } else if (expr instanceof PathExpr path) {
      Type body = scope.type(path.body());
      return new Type(body.kind(), false, body.atMostOne() && scope.type(path.base()).atMostOne());
    }
    return declared(expr);
  }

  private static Type declared(Expr expr) {
    if (expr instanceof Opaque opaque) {
      return opaque.type();
    } else if (expr instanceof TypeCheck check) {
      return check.type().type();
    } else if (expr instanceof Parameter parameter) {
      return parameter.type().type();
    } else if (expr instanceof DirectElement || expr instanceof MemberOf) {
      return Type.one(Type.Kind.ELEMENT);
    } else if (expr instanceof InlineFunction || expr instanceof FunctionReference) {
      return Type.one(Type.Kind.ITEM);
    }
    return expr instanceof RankOf ? Type.one(Type.Kind.INTEGER) : Type.ANY;
  }

  private static Type.Kind kindOf(Object value) {
    if (value instanceof String) {
      return Type.Kind.STRING;
    } else if (value instanceof Boolean) {
      return Type.Kind.BOOLEAN;
    } else if (value instanceof Double) {
      return Type.Kind.DOUBLE;
    }
    return value instanceof BigInteger ? Type.Kind.INTEGER : Type.Kind.NUMBER;
  }

  private Type ofParts(List<Expr> parts) {
    Type all = Type.EMPTY;
    boolean some = false;
    for (Expr part : parts) {
      Type type = scope.type(part);
      all = all.or(type);
      some |= type.atLeastOne();
    }
    return new Type(all.kind(), some, all.atMostOne() && parts.size() < 2);
  }

  private Type ofPipeline(Pipeline pipeline) {
    Type result = scope.type(pipeline.result());
    boolean keepsAll = true;
    boolean single = true;
    for (Operator operator : pipeline.operators()) {
      keepsAll &= operator instanceof Let;
      single &= !operator.loops();
      single |= operator instanceof Take take && Literal.count(take.count()) == 1;
    }
    return new Type(result.kind(), keepsAll && result.atLeastOne(), single && result.atMostOne());
  }

  private Type ofStep(AxisStep step) {
    NodeTest test = step.test();
    boolean attributes = step.axis().equals(AxisStep.ATTRIBUTE);
    Type.Kind kind =
        test.kind() == NodeTest.Kind.NAME && !attributes ? Type.Kind.ELEMENT : Type.Kind.NODE;
    Place place = Place.of(step, scope);
    if (place != null && place.exact()) {
      FieldFacts facts = place.facts();
      return new Type(kind, facts.always(), facts.single());
    }
    LayerPath path = LayerPath.of(step, scope);
    if (path != null) {
      return new Type(kind, path.count() > 0, path.count() <= 1);
    }
    boolean single =
        step.axis().equals(AxisStep.SELF)
            || step.axis().equals("parent")
            || (attributes && test.namespace() != null && test.local() != null);
    return new Type(kind, false, single && scope.type(step.context()).atMostOne());
  }

  private Type ofBinary(Binary binary) {
    if (binary.isLogical() || binary.isGeneralComparison()) {
      return Type.BOOLEAN;
    }
    return switch (binary.operator()) {
      case "||" -> Type.one(Type.Kind.STRING);
      case "to" -> Type.many(Type.Kind.INTEGER);
      case "|", "intersect", "except" -> Type.many(Type.Kind.NODE);
      case "+", "-", "*", "div", "idiv", "mod" -> Type.optional(Type.Kind.ATOMIC);
      default -> Type.optional(Type.Kind.BOOLEAN);
    };
  }

  private Type ofCall(Call call) {
    return switch (call.name().namespace()) {
      case Names.FN -> ofStandard(call);
      case Names.MATH -> Type.optional(Type.Kind.DOUBLE);
      case Names.XS -> ofConstructor(call.name().local());
      case GeoFunction.NAMESPACE -> ofGeo(call);
      case Names.MAP -> call.name().local().equals("contains") ? Type.BOOLEAN : Type.ANY;
      default -> {
        Program.Declared function = scope.program().function(call.name(), call.arguments().size());
        yield function == null ? Type.ANY : function.definition().result().type();
      }
    };
  }

  private static Type ofConstructor(String local) {
    return switch (local) {
      case "double" -> Type.optional(Type.Kind.DOUBLE);
      case "integer" -> Type.optional(Type.Kind.INTEGER);
      case "string" -> Type.optional(Type.Kind.STRING);
      case "boolean" -> Type.optional(Type.Kind.BOOLEAN);
      case "NMTOKENS", "IDREFS", "ENTITIES" -> Type.many(Type.Kind.ATOMIC);
      default -> Type.optional(Type.Kind.ATOMIC);
    };
  }

  private Type ofGeo(Call call) {
    if (SpatialComparison.relationOf(call) != null
        || call.geoName().equals("relate")
        || call.geoName().equals("within-distance")) {
      return Type.BOOLEAN;
    }
    GeoFunction function = functions.find(call.geoName(), call.arguments().size());
    return switch (requireNonNull(function).result()) {
      case GEOMETRY -> Type.optional(Type.Kind.ELEMENT);
      case NODES -> Type.many(Type.Kind.ELEMENT);
      case NUMBER -> Type.optional(Type.Kind.DOUBLE);
      case BOOLEAN -> Type.optional(Type.Kind.BOOLEAN);
      case INTEGER -> Type.optional(Type.Kind.INTEGER);
      case STRING -> Type.optional(Type.Kind.STRING);
      default -> Type.ANY;
    };
  }

  private Type ofStandard(Call call) {
    return switch (call.standardName()) {
      case "boolean",
          "contains",
          "contains-token",
          "deep-equal",
          "doc-available",
          "empty",
          "ends-with",
          "exists",
          "has-children",
          "lang",
          "matches",
          "not",
          "starts-with" ->
          Type.BOOLEAN;
      case "concat",
          "format-number",
          "local-name",
          "lower-case",
          "name",
          "normalize-space",
          "replace",
          "serialize",
          "string",
          "string-join",
          "substring",
          "substring-after",
          "substring-before",
          "translate",
          "upper-case" ->
          Type.one(Type.Kind.STRING);
      case "count", "string-length" -> Type.one(Type.Kind.INTEGER);
      case "number" -> Type.one(Type.Kind.DOUBLE);
      case "abs", "ceiling", "floor", "round", "round-half-to-even" ->
          Type.optional(Type.Kind.NUMBER);
      case "codepoint-equal" -> Type.optional(Type.Kind.BOOLEAN);
      case "avg", "max", "min", "sum" -> Type.optional(Type.Kind.ATOMIC);
      case "distinct-values", "index-of" -> Type.many(Type.Kind.ATOMIC);
      case "tokenize" -> Type.many(Type.Kind.STRING);
      case "data" -> {
        Type atomized = scope.type(call.argument(0));
        yield atomized.is(Type.Kind.NODE)
            ? new Type(Type.Kind.ATOMIC, atomized.atLeastOne(), atomized.atMostOne())
            : Type.many(Type.Kind.ATOMIC);
      }
      case "doc" -> new Type(Type.Kind.NODE, Literal.text(call.argument(0)) != null, true);
      case "root" -> Type.optional(Type.Kind.NODE);
      case "reverse", "sort", "unordered" -> scope.type(call.argument(0));
      case "filter", "remove", "subsequence", "tail" ->
          Type.many(scope.type(call.argument(0)).kind());
      case "head", "zero-or-one" -> Type.optional(scope.type(call.argument(0)).kind());
      case "exactly-one" -> Type.one(scope.type(call.argument(0)).kind());
      default -> Type.ANY;
    };
  }
}
