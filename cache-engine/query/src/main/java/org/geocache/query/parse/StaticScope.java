package org.geocache.query.parse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import org.geocache.GeoCacheException;
import org.geocache.functions.GeoFunction;
import org.geocache.gml.Gml;
import org.geocache.query.algebra.Call;
import org.geocache.query.algebra.Expr;
import org.geocache.query.algebra.Focus;
import org.geocache.query.algebra.FunctionReference;
import org.geocache.query.algebra.Literal;
import org.geocache.query.algebra.Names;
import org.geocache.query.algebra.Program;
import org.geocache.query.algebra.Variable;
import org.geocache.xml.Name;
import org.jspecify.annotations.Nullable;

/** The namespaces, variables, functions and settings that are in force where the parser is. */
final class StaticScope {
  static final String XML = "http://www.w3.org/XML/1998/namespace";
  static final String XMLNS = "http://www.w3.org/2000/xmlns/";
  static final String XSI = "http://www.w3.org/2001/XMLSchema-instance";

  static final Map<String, String> PREDECLARED =
      Map.ofEntries(
          Map.entry("xml", XML),
          Map.entry("xs", Names.XS),
          Map.entry("xsi", XSI),
          Map.entry("fn", Names.FN),
          Map.entry("local", "http://www.w3.org/2005/xquery-local-functions"),
          Map.entry("math", Names.MATH),
          Map.entry("map", Names.MAP),
          Map.entry("array", Names.ARRAY),
          Map.entry("err", Names.ERRORS),
          Map.entry("gml", Gml.GML),
          Map.entry("gml32", Gml.GML32),
          Map.entry("geo", GeoFunction.NAMESPACE));

  /** A name in scope, and those outside it. */
  record Local(Name name, Variable variable, @Nullable Local outer) {}

  /** A use of a variable of the prolog, which may be declared later. */
  private record GlobalUse(Name name, Variable variable, int at) {}

  /** The empty prefix has the default element namespace. */
  Map<String, String> namespaces = new HashMap<>(PREDECLARED);

  /** The prefixes that the query uses without declaring them. */
  final Map<String, String> implied = new HashMap<>(0);

  String functionNamespace = Names.FN;
  String collation = Names.CODEPOINT_COLLATION;
  boolean emptyLeast;
  boolean preservesBoundarySpace;
  boolean declaresInnerNamespaces;

  @Nullable Local locals;

  /** Null in a function. */
  @Nullable Focus focus;

  /** Whether a start tag is being read only for its namespaces, so that names mean nothing yet. */
  boolean skimming;

  private final Cursor in;
  private final QueryParser.Library library;
  private final QueryParser.Prefixes prefixes;
  private final Map<String, GlobalUse> globals = new LinkedHashMap<>();
  private final List<FunctionReference> calls = new ArrayList<>();

  StaticScope(Cursor in, QueryParser.Library library, QueryParser.Prefixes prefixes) {
    this.in = in;
    this.prefixes = prefixes;
    this.library = library;
  }

  String namespace(String prefix, int at) {
    String namespace = namespaces.getOrDefault(prefix, "");
    if (namespace.isEmpty() && !prefix.isEmpty() && !skimming) {
      return implied.computeIfAbsent(prefix, unused -> undeclared(prefix, at));
    }
    return namespace;
  }

  private String undeclared(String prefix, int at) {
    // A query may have taken a prefix away by binding it to nothing.
    Map<String, String> meanings =
        namespaces.containsKey(prefix)
            ? Map.of()
            : prefix.equals("xlink") ? Map.of(Gml.XLINK, "") : prefixes.namespacesOf(prefix);
    if (meanings.size() == 1) {
      return meanings.keySet().iterator().next();
    }
    StringJoiner choice =
        new StringJoiner(
            ", and ", ", and it is ", "; declare namespace " + prefix + " = \"…\"; chooses one");
    meanings.forEach((namespace, layer) -> choice.add(namespace + " in " + layer));
    throw in.error(
        "XPST0081", "the prefix " + prefix + " is not declared" + choice.setEmptyValue(""), at);
  }

  /** The prolog's prefixes, and those that nothing declares. */
  Map<String, String> allNamespaces() {
    Map<String, String> all = new HashMap<>(implied);
    all.putAll(namespaces);
    return Map.copyOf(all);
  }

  Name resolve(Cursor.Lexical name, String defaultNamespace) {
    String namespace = name.namespace();
    if (namespace == null) {
      namespace = name.prefix().isEmpty() ? defaultNamespace : namespace(name.prefix(), name.at());
    }
    return new Name(name.prefix(), namespace, name.local());
  }

  String elementNamespace() {
    return namespace("", -1);
  }

  /** Reads {@code $name}. */
  Name variableName() {
    in.expect("$");
    return resolve(in.name(), "");
  }

  /** Brings a new variable into scope, until {@link #locals} is set back. */
  Variable declare(Name name) {
    Variable variable = Variable.local(name.local());
    locals = new Local(name, variable, locals);
    return variable;
  }

  Variable variable(Name name, int at) {
    for (Local local = locals; local != null; local = local.outer()) {
      if (local.name().is(name.namespace(), name.local())) {
        return local.variable();
      }
    }
    return skimming ? Variable.local(name.local()) : global(name, at);
  }

  Variable global(Name name, int at) {
    return globals
        .computeIfAbsent(
            Names.expanded(name), key -> new GlobalUse(name, Variable.global(name.local()), at))
        .variable();
  }

  void noteUse(FunctionReference function) {
    if (!skimming) {
      calls.add(function);
    }
  }

  /** Checks that every variable and function that was used exists, and may be used. */
  void requireDeclared(Program program) {
    Set<Variable> declared = new HashSet<>();
    program.globals().forEach(global -> declared.add(global.variable()));
    for (GlobalUse use : globals.values()) {
      if (!declared.contains(use.variable())) {
        String message = "the variable $" + use.name().qualified() + " is not declared";
        throw in.error("XPST0008", message, use.at());
      }
    }
    for (FunctionReference call : calls) {
      Name name = call.name();
      if (program.function(name, call.arity()) != null) {
        continue;
      }
      if (name.namespace().startsWith("java:")) {
        throw in.forbidden("calling Java", call.at());
      } else if (name.namespace().equals(Names.FN)
          && Sandbox.REFUSED_FUNCTIONS.contains(name.local())) {
        throw in.forbidden("fn:" + name.local(), call.at());
      } else if (!library.has(name, call.arity())) {
        throw unknown(call, program);
      }
    }
  }

  boolean isBuiltIn(Name name, int arity) {
    return library.has(name, arity);
  }

  private GeoCacheException unknown(FunctionReference call, Program program) {
    Name name = call.name();
    boolean otherArity =
        library.has(name, -1)
            || program.functions().stream()
                .anyMatch(function -> function.name().is(name.namespace(), name.local()));
    String arguments = call.arity() == 1 ? "1 argument" : call.arity() + " arguments";
    return in.error(
        "XPST0017",
        otherArity
            ? name.qualified() + "() does not take " + arguments
            : "there is no function "
                + name.qualified()
                + "()"
                + SqlHints.forFunction(name, library),
        call.at());
  }

  Expr contextItem(int at) {
    return focus == null ? absentFocus(at) : focus.item();
  }

  static Expr absentFocus(int at) {
    return raise(
        "XPDY0002",
        "there is no context item; start the path with doc(\"LAYER.xml\"), geo:features(\"LAYER\") or a variable, as in $f/name",
        at);
  }

  private static Expr raise(String code, String message, int at) {
    Expr name =
        new Call(
            new Name("", Names.FN, "QName"),
            List.of(new Literal(Names.ERRORS), new Literal(code)),
            at);
    return new Call(new Name("", Names.FN, "error"), List.of(name, new Literal(message)), at);
  }
}
