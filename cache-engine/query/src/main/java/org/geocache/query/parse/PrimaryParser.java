package org.geocache.query.parse;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.geocache.functions.GeoFunction;
import org.geocache.query.algebra.Call;
import org.geocache.query.algebra.Concatenation;
import org.geocache.query.algebra.DynamicCall;
import org.geocache.query.algebra.Expr;
import org.geocache.query.algebra.Focus;
import org.geocache.query.algebra.FunctionReference;
import org.geocache.query.algebra.InlineFunction;
import org.geocache.query.algebra.Literal;
import org.geocache.query.algebra.Names;
import org.geocache.query.algebra.Opaque;
import org.geocache.query.algebra.SequenceType;
import org.geocache.query.algebra.Type;
import org.geocache.query.algebra.Variable;
import org.geocache.xml.Name;
import org.jspecify.annotations.Nullable;

/** Reads literals, variables, calls, functions, maps and arrays. */
final class PrimaryParser {
  /** Names that a call cannot have without a prefix, besides those of the kind tests. */
  private static final Set<String> RESERVED =
      Set.of("array", "empty-sequence", "function", "if", "item", "map", "switch", "typeswitch");

  /** Standard functions that take the context item for a missing last argument, by their arity. */
  private static final Set<String> READING_THE_CONTEXT =
      Set.of(
          "base-uri#0",
          "data#0",
          "document-uri#0",
          "element-with-id#1",
          "generate-id#0",
          "has-children#0",
          "id#1",
          "idref#1",
          "lang#1",
          "local-name#0",
          "name#0",
          "namespace-uri#0",
          "nilled#0",
          "node-name#0",
          "normalize-space#0",
          "number#0",
          "path#0",
          "root#0",
          "string#0",
          "string-length#0");

  private static final Map<String, String> PAPER_FUNCTIONS =
      Map.ofEntries(
          Map.entry("Intersect", "intersects"),
          Map.entry("Intersects", "intersects"),
          Map.entry("Distance", "distance"),
          Map.entry("Touch", "touches"),
          Map.entry("Touches", "touches"),
          Map.entry("Within", "within"),
          Map.entry("Contains", "contains"),
          Map.entry("Equals", "equals"),
          Map.entry("Overlaps", "overlaps"),
          Map.entry("Crosses", "crosses"),
          Map.entry("Disjoint", "disjoint"));

  private final Cursor in;
  private final StaticScope scope;
  private final ExpressionParser expressions;
  private final ConstructorParser constructors;

  PrimaryParser(Cursor in, StaticScope scope, ExpressionParser expressions) {
    this.in = in;
    this.scope = scope;
    this.expressions = expressions;
    constructors = new ConstructorParser(in, scope, expressions);
  }

  Expr primary() {
    return requireNonNull(primaryOrNull());
  }

  /** Returns null, having taken nothing, at a name that is a step of a path. */
  @Nullable Expr primaryOrNull() {
    int at = in.skip();
    if (in.seesNumber()) {
      return new Literal(in.number());
    } else if (in.seesString()) {
      return new Literal(in.string());
    } else if (in.nameStartsAt(0)) {
      return named(at);
    } else if (in.takeHere("(")) {
      return expressions.closedBy(")");
    } else if (in.takeHere(".")) {
      return scope.contextItem(at);
    } else if (in.takeHere("``[")) {
      return constructors.string(at);
    }
    return switch (in.peek(0)) {
      case '$' -> scope.variable(scope.variableName(), at);
      case '<' -> constructors.direct();
      case '[' -> squareArray(at);
      case '?' -> lookup(scope.contextItem(at));
      case '%' -> {
        expressions.types.annotations(false);
        in.expect("function");
        yield function();
      }
      default -> throw in.expected("an expression");
    };
  }

  private @Nullable Expr named(int at) {
    String word = in.nextWord();
    Expr special =
        switch (word) {
          case "function" -> in.sees(word, "(") && in.take(word) ? function() : null;
          case "map" -> in.takeAll(word, "{") ? map(at) : null;
          case "array" ->
              in.takeAll(word, "{")
                  ? container(at, "array { ", expressions.closedBy("}"), " }")
                  : null;
          case "ordered", "unordered" -> in.takeAll(word, "{") ? expressions.closedBy("}") : null;
          default -> constructors.computed(word);
        };
    if (special != null) {
      return special;
    }
    boolean wildcard = in.bracedNamespace() != null && in.peek(0) == '*';
    in.at = at;
    Cursor.Lexical name = wildcard ? null : in.name();
    if (name != null && in.next() == '(') {
      requireUnreserved(name);
      return call(name, arguments());
    } else if (name != null && in.take("#")) {
      requireUnreserved(name);
      int arity = in.seesNumber() ? Literal.count(new Literal(in.number())) : -1;
      if (arity < 0) {
        throw in.expected("a number of arguments");
      }
      return reference(functionName(name, arity), arity, at);
    }
    in.at = at;
    return null;
  }

  void requireUnreserved(Cursor.Lexical name) {
    if (name.isBare()
        && (RESERVED.contains(name.local()) || TypeParser.KIND_TESTS.contains(name.local()))) {
      throw in.syntaxError(
          "\"" + name.local() + "\" cannot stand here without parentheses", name.at());
    }
  }

  /** Reads the name of an option or pragma, and refuses one that would steer eXist. */
  void harmlessName(String kind) {
    Cursor.Lexical name = in.name();
    boolean undeclaredExist =
        name.prefix().equals("exist") && !scope.namespaces.containsKey("exist");
    boolean undeclaredOutput =
        name.prefix().equals("output") && !scope.namespaces.containsKey("output");
    if (undeclaredExist
        || (!undeclaredOutput
            && scope.resolve(name, "").namespace().equals(Sandbox.EXIST_NAMESPACE))) {
      throw in.forbidden(kind + in.since(name.at()), name.at());
    }
  }

  List<Expr> arguments() {
    in.expect("(");
    if (in.take(")")) {
      return List.of();
    }
    List<Expr> arguments = new ArrayList<>();
    do {
      boolean placeholder = (in.sees("?", ",") || in.sees("?", ")")) && in.take("?");
      arguments.add(placeholder ? new DynamicCall.Placeholder() : expressions.single());
    } while (in.take(","));
    in.expect(")");
    return List.copyOf(arguments);
  }

  private Name functionName(Cursor.Lexical written, int arity) {
    String spatial =
        in.readsPaperSpelling() && written.isBare() ? PAPER_FUNCTIONS.get(written.local()) : null;
    Name name = scope.resolve(written, scope.functionNamespace);
    if (spatial != null) {
      name = new Name("geo", GeoFunction.NAMESPACE, spatial);
      in.translate(written.at(), written.local().length(), name.qualified());
    }
    scope.noteUse(new FunctionReference(name, arity, written.at()));
    return name;
  }

  Expr call(Cursor.Lexical written, List<Expr> arguments) {
    int at = written.at();
    Name name = functionName(written, arguments.size());
    if (new DynamicCall(Concatenation.EMPTY, arguments, at).placeholders() > 0) {
      return new DynamicCall(reference(name, arguments.size(), at), arguments, at);
    } else if (!name.namespace().equals(Names.FN)) {
      return new Call(name, arguments, at);
    }
    Focus focus = scope.focus;
    String signature = name.local() + "#" + arguments.size();
    if (READING_THE_CONTEXT.contains(signature)) {
      boolean ofText =
          name.local().equals("string-length") || name.local().equals("normalize-space");
      List<Expr> all = new ArrayList<>(arguments);
      all.add(ofText ? Call.standard("string", scope.contextItem(at), at) : scope.contextItem(at));
      return new Call(name, List.copyOf(all), at);
    }
    return switch (signature) {
      case "true#0", "false#0" -> new Literal(name.local().equals("true"));
      case "position#0" -> focus == null ? StaticScope.absentFocus(at) : focus.position();
      case "last#0" -> focus == null ? StaticScope.absentFocus(at) : focus.size();
      case "function-lookup#2" -> new DynamicCall(reference(name, 2, at), arguments, at);
      default -> new Call(name, arguments, at);
    };
  }

  /** A function that reads the focus takes along that of the place where it is named. */
  private Expr reference(Name name, int arity, int at) {
    Expr function = new FunctionReference(name, arity, at);
    Focus focus = scope.focus;
    String signature = name.namespace().equals(Names.FN) ? name.local() + "#" + arity : "";
    Type type = Type.one(Type.Kind.ITEM);
    if (signature.equals("position#0") || signature.equals("last#0")) {
      Expr size = call(new Cursor.Lexical("", Names.FN, "last", at), List.of());
      Expr position = focus == null ? size : focus.position();
      return Opaque.of(
          Opaque.Kind.PLAIN, type, at, "((1 to ", size, ") ! ", function, ")[", position, "]");
    }
    boolean looksUp =
        signature.equals("function-lookup#2") && focus != null && !focus.item().isGlobal();
    return looksUp || READING_THE_CONTEXT.contains(signature)
        ? Opaque.of(Opaque.Kind.PLAIN, type, at, scope.contextItem(at), " ! ", function)
        : function;
  }

  /** The parameters, result type and body of a function. */
  InlineFunction function() {
    StaticScope.Local locals = scope.locals;
    Focus focus = scope.focus;
    scope.focus = null;
    List<Variable> parameters = new ArrayList<>();
    List<SequenceType> types = new ArrayList<>();
    Set<String> names = new HashSet<>();
    in.expect("(");
    for (boolean more = !in.sees(")"); more; more = in.take(",")) {
      int at = in.skip();
      Name name = scope.variableName();
      if (!names.add(Names.expanded(name))) {
        throw in.error("XQST0039", "two parameters are named $" + name.qualified(), at);
      }
      parameters.add(scope.declare(name));
      types.add(expressions.types.declaration());
    }
    in.expect(")");
    SequenceType result = expressions.types.declaration();
    if (in.sees("external")) {
      throw in.forbidden("an external function", in.at);
    }
    Expr body = expressions.enclosed();
    scope.locals = locals;
    scope.focus = focus;
    return new InlineFunction(List.copyOf(parameters), List.copyOf(types), result, body);
  }

  private static Expr container(int at, Object... parts) {
    return Opaque.of(Opaque.Kind.PLAIN, Type.one(Type.Kind.ITEM), at, parts);
  }

  private Expr map(int at) {
    List<Object> parts = new ArrayList<>(List.of("map { "));
    for (boolean more = !in.sees("}"); more; more = in.take(",")) {
      parts.addAll(List.of(parts.size() > 1 ? ", " : "", expressions.single(), " : "));
      in.expect(":");
      parts.add(expressions.single());
    }
    in.expect("}");
    parts.add(" }");
    return container(at, parts.toArray());
  }

  private Expr squareArray(int at) {
    in.expect("[");
    List<Object> parts = new ArrayList<>(List.of("["));
    for (boolean more = !in.sees("]"); more; more = in.take(",")) {
      parts.addAll(List.of(parts.size() > 1 ? ", " : "", expressions.single()));
    }
    in.expect("]");
    parts.add("]");
    return container(at, parts.toArray());
  }

  Expr lookup(Expr base) {
    int at = in.skip();
    in.expect("?");
    if (in.take("*")) {
      return Opaque.of(Opaque.Kind.PLAIN, Type.ANY, at, base, "?*");
    }
    Expr key;
    if (in.take("(")) {
      key = expressions.closedBy(")");
    } else if (!in.seesNumber()) {
      key = new Literal(in.ncName());
    } else if (in.number() instanceof BigInteger index) {
      key = new Literal(index);
    } else {
      throw in.syntaxError("a number after \"?\" must be whole", at);
    }
    return Opaque.of(Opaque.Kind.PLAIN, Type.ANY, at, base, "?(", key, ")");
  }
}
