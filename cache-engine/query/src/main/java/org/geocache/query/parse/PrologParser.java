package org.geocache.query.parse;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.geocache.query.algebra.Expr;
import org.geocache.query.algebra.Focus;
import org.geocache.query.algebra.InlineFunction;
import org.geocache.query.algebra.Literal;
import org.geocache.query.algebra.Mapper;
import org.geocache.query.algebra.Names;
import org.geocache.query.algebra.Opaque;
import org.geocache.query.algebra.Parameter;
import org.geocache.query.algebra.Program;
import org.geocache.query.algebra.SequenceType;
import org.geocache.query.algebra.Type;
import org.geocache.query.algebra.TypeCheck;
import org.geocache.query.algebra.Variable;
import org.geocache.query.algebra.Variables;
import org.geocache.xml.Name;
import org.jspecify.annotations.Nullable;

/** Reads a main module: its version, its prolog and its body. */
final class PrologParser {
  private static final Set<String> RESERVED_NAMESPACES =
      Set.of(
          StaticScope.XML, StaticScope.XSI, Names.XS, Names.FN, Names.MATH, Names.MAP, Names.ARRAY);

  private static final Set<String> DECLARATIONS =
      Set.of(
          "base-uri",
          "boundary-space",
          "construction",
          "context",
          "copy-namespaces",
          "decimal-format",
          "default",
          "function",
          "namespace",
          "option",
          "ordering",
          "variable");

  private final Cursor in;
  private final StaticScope scope;
  private final ExpressionParser expressions;
  private final List<Opaque> settings = new ArrayList<>();
  private final List<Program.Global> globals = new ArrayList<>();
  private final List<Program.Declared> functions = new ArrayList<>();
  private final Set<String> seen = new HashSet<>();

  /** The context item of the body and of the variables' values. */
  private final Focus initial =
      new Focus(Variable.global("context"), Variable.global("position"), Variable.global("last"));

  private @Nullable Expr initialItem;
  private boolean settingsEnded;

  PrologParser(Cursor in, StaticScope scope) {
    this.in = in;
    this.scope = scope;
    expressions = new ExpressionParser(in, scope);
  }

  Program program() {
    scope.focus = initial;
    version();
    if (in.sees("module", "namespace")) {
      throw in.forbidden("a library module", in.at);
    }
    while (declaration()) {
      in.expect(";");
    }
    Expr body = expressions.sequence();
    in.skip();
    if (!in.atEnd()) {
      throw in.expected("an operator or the end of the query");
    }
    Program program =
        new Program(
            scope.allNamespaces(),
            List.copyOf(settings),
            scope.collation,
            scope.declaresInnerNamespaces,
            List.copyOf(globals),
            List.copyOf(functions),
            body);
    scope.requireDeclared(program);
    return withInitialFocus(program);
  }

  /** Ties the outermost focus to the declared context item, or makes its uses errors. */
  private Program withInitialFocus(Program program) {
    Expr declared = initialItem;
    Program tied =
        program.map(
            new Mapper() {
              private int at = -1;

              @Override
              public Expr expr(Expr operand) {
                boolean counts =
                    initial.position().equals(operand) || initial.size().equals(operand);
                if (declared == null && (counts || initial.item().equals(operand))) {
                  return StaticScope.absentFocus(at);
                }
                at = operand.at() < 0 ? at : operand.at();
                return counts ? Literal.of(1) : operand.map(this);
              }
            });
    if (declared == null) {
      return tied;
    }
    List<Program.Global> all = new ArrayList<>(tied.globals());
    all.add(0, new Program.Global(initial.item(), declared));
    return tied.with(all, tied.functions(), tied.body());
  }

  private void version() {
    if (!in.sees("xquery", "version") && !in.sees("xquery", "encoding")) {
      return;
    }
    in.expect("xquery");
    if (in.take("version")) {
      int at = in.skip();
      String version = in.string();
      if (!Set.of("1.0", "3.0", "3.1").contains(version)) {
        throw in.error("XQST0031", "XQuery " + version + " is not supported; 3.1 is", at);
      }
    }
    if (in.take("encoding") && !in.string().matches("[A-Za-z][A-Za-z0-9._-]*")) {
      throw in.error("XQST0087", "this is not the name of an encoding", in.at);
    }
    in.expect(";");
  }

  private boolean declaration() {
    int start = in.skip();
    if (in.sees("import", "module") || in.sees("import", "schema")) {
      requireBeforeVariables(start);
      importation(start);
      return true;
    }
    if (!in.take("declare")) {
      return false;
    }
    String word = in.nextWord();
    if (in.next() != '%' && !DECLARATIONS.contains(word)) {
      in.at = start;
      return false;
    }
    switch (word) {
      case "", "variable", "function" -> {
        settingsEnded = true;
        expressions.types.annotations(true);
        if (in.oneOf("variable", "function").equals("variable")) {
          variable();
        } else {
          function();
        }
      }
      case "context" -> contextItem(start);
      case "option" -> option();
      default -> {
        requireBeforeVariables(start);
        in.expect(word);
        setting(word, start);
      }
    }
    return true;
  }

  private void requireBeforeVariables(int at) {
    if (settingsEnded) {
      throw in.syntaxError("this must come before any variable, function or option", at);
    }
  }

  private void importation(int start) {
    if (in.takeAll("import", "schema")) {
      throw in.forbidden("importing a schema", start);
    }
    in.expect("import", "module");
    String prefix = in.take("namespace") ? prefix() : null;
    String namespace = Cursor.collapsed(in.string());
    if (!Sandbox.IMPORTABLE.contains(namespace)) {
      throw in.forbidden("importing a module", start);
    }
    if (prefix != null) {
      bind(prefix, namespace, start);
    }
    for (boolean more = in.take("at"); more; more = in.take(",")) {
      in.string();
    }
  }

  private String prefix() {
    in.skip();
    String prefix = in.ncName();
    in.expect("=");
    return prefix;
  }

  private void bind(String prefix, String namespace, int at) {
    if (prefix.equals("xml")
        || prefix.equals("xmlns")
        || namespace.equals(StaticScope.XML)
        || namespace.equals(StaticScope.XMLNS)) {
      throw in.error("XQST0070", "the prefixes and namespaces of XML itself cannot be bound", at);
    }
    once(
        prefix.isEmpty() ? "the default element namespace" : "the prefix " + prefix,
        prefix.isEmpty() ? "XQST0066" : "XQST0033",
        at);
    scope.namespaces.put(prefix, namespace);
  }

  private void once(String what, String code, int at) {
    if (!seen.add(what)) {
      throw in.error(code, what + " is declared twice", at);
    }
  }

  private void setting(String word, int start) {
    switch (word) {
      case "namespace" -> bind(prefix(), Cursor.collapsed(in.string()), start);
      case "boundary-space" -> {
        once(word, "XQST0068", start);
        scope.preservesBoundarySpace = in.oneOf("preserve", "strip").equals("preserve");
      }
      case "ordering" -> {
        once(word, "XQST0065", start);
        in.oneOf("ordered", "unordered");
      }
      case "default" -> defaultSetting(start);
      case "base-uri" -> forSaxon("base-uri " + Names.quoted(in.string()), start);
      case "construction" -> forSaxon("construction " + in.oneOf("strip", "preserve"), start);
      case "copy-namespaces" -> {
        String preserve = in.oneOf("preserve", "no-preserve");
        in.expect(",");
        forSaxon(word + " " + preserve + ", " + in.oneOf("inherit", "no-inherit"), start);
      }
      default -> {
        String name = Names.expanded(scope.resolve(in.name(), ""));
        forSaxon("decimal-format " + name + properties(), start);
      }
    }
  }

  private void defaultSetting(int start) {
    switch (in.oneOf("element", "function", "collation", "order", "decimal-format")) {
      case "element" -> {
        in.expect("namespace");
        bind("", Cursor.collapsed(in.string()), start);
      }
      case "function" -> {
        in.expect("namespace");
        once("the default function namespace", "XQST0066", start);
        scope.functionNamespace = Cursor.collapsed(in.string());
      }
      case "collation" -> {
        scope.collation = in.string();
        forSaxon("default collation " + Names.quoted(scope.collation), start);
      }
      case "order" -> {
        in.expect("empty");
        once("the default order", "XQST0069", start);
        scope.emptyLeast = in.oneOf("greatest", "least").equals("least");
      }
      default -> forSaxon("default decimal-format" + properties(), start);
    }
  }

  private String properties() {
    StringBuilder text = new StringBuilder();
    while (!in.nextWord().isEmpty()) {
      text.append(' ').append(prefix()).append('=').append(Names.quoted(in.string()));
    }
    return text.toString();
  }

  private void forSaxon(String declaration, int at) {
    settings.add(Opaque.of(Opaque.Kind.PLAIN, Type.EMPTY, at, "declare " + declaration + ";"));
  }

  /** No option has any effect. */
  private void option() {
    settingsEnded = true;
    in.expect("option");
    expressions.primaries.harmlessName("the option ");
    in.string();
  }

  private void contextItem(int start) {
    settingsEnded = true;
    in.expect("context", "item");
    once("the context item", "XQST0099", start);
    String type = in.take("as") ? expressions.types.itemType().text() : "item()";
    boolean external = in.take("external");
    if (!external || in.sees(":=")) {
      in.expect(":=");
      scope.focus = null;
      SequenceType one = new SequenceType(type, Type.one(Type.Kind.ITEM), false);
      initialItem = new TypeCheck(expressions.single(), one, false, start);
      scope.focus = initial;
    }
  }

  private void variable() {
    int at = in.skip();
    Name name = scope.variableName();
    if (!seen.add("$" + Names.expanded(name))) {
      throw in.error("XQST0049", "the variable $" + name.qualified() + " is declared twice", at);
    }
    SequenceType type = expressions.types.declaration();
    boolean external = in.take("external");
    Expr value = null;
    if (!external || in.sees(":=")) {
      in.expect(":=");
      value = TypeCheck.of(expressions.single(), type, false, at);
    }
    Variable variable = scope.global(name, at);
    if (value != null && Variables.occurs(variable, value)) {
      throw in.error("XPST0008", "the variable $" + name.qualified() + " reads itself", at);
    }
    globals.add(
        new Program.Global(
            variable,
            external || value == null ? new Parameter(name.qualified(), type, value, at) : value));
  }

  private void function() {
    int at = in.skip();
    Cursor.Lexical written = in.name();
    expressions.primaries.requireUnreserved(written);
    Name name = scope.resolve(written, scope.functionNamespace);
    if (name.namespace().isEmpty() || RESERVED_NAMESPACES.contains(name.namespace())) {
      throw in.error(
          name.namespace().isEmpty() ? "XQST0060" : "XQST0045",
          "a function needs a namespace of its own, as in local:" + name.local(),
          at);
    }
    InlineFunction definition = expressions.primaries.function();
    int arity = definition.parameters().size();
    if (!seen.add(Names.expanded(name) + "#" + arity) || scope.isBuiltIn(name, arity)) {
      throw in.error("XQST0034", "the function " + name.qualified() + " exists already", at);
    }
    functions.add(new Program.Declared(name, definition, at));
  }
}
