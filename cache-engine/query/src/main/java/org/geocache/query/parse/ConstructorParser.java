package org.geocache.query.parse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.geocache.query.algebra.Call;
import org.geocache.query.algebra.Concatenation;
import org.geocache.query.algebra.DirectElement;
import org.geocache.query.algebra.Expr;
import org.geocache.query.algebra.Literal;
import org.geocache.query.algebra.Names;
import org.geocache.query.algebra.Opaque;
import org.geocache.query.algebra.Type;
import org.geocache.xml.Name;
import org.geocache.xml.Tag;
import org.jspecify.annotations.Nullable;

/** Reads the constructors of nodes and of strings. */
final class ConstructorParser {
  private record WrittenAttribute(Cursor.Lexical name, List<Expr> parts) {}

  private final Cursor in;
  private final StaticScope scope;
  private final ExpressionParser expressions;

  ConstructorParser(Cursor in, StaticScope scope, ExpressionParser expressions) {
    this.in = in;
    this.scope = scope;
    this.expressions = expressions;
  }

  /** The computed constructor that starts with a word, if one does. */
  @Nullable Expr computed(String word) {
    int at = in.at;
    switch (word) {
      case "document", "text", "comment" -> {
        return in.takeAll(word, "{")
            ? node(word, at, word + " { ", expressions.closedBy("}"), " }")
            : null;
      }
      case "element", "attribute", "namespace", "processing-instruction" -> {
        if (in.takeAll(word, "{")) {
          Expr name = expressions.closedBy("}");
          return node(word, at, word + " { ", name, " } { ", expressions.enclosed(), " }");
        }
        Cursor.Lexical name = in.take(word) && !in.nextWord().isEmpty() ? in.name() : null;
        if (name == null || in.next() != '{') {
          in.at = at;
          return null;
        }
        Name resolved = scope.resolve(name, "");
        String written = name.namespace() == null ? resolved.qualified() : Names.expanded(resolved);
        return node(word, at, word + " " + written + " { ", expressions.enclosed(), " }");
      }
      default -> {
        return null;
      }
    }
  }

  private static Expr node(String kind, int at, Object... parts) {
    Type type =
        new Type(
            kind.equals("element") ? Type.Kind.ELEMENT : Type.Kind.NODE,
            !kind.equals("text"),
            true);
    return Opaque.of(Opaque.Kind.CONSTRUCTOR, type, at, parts);
  }

  /** A string constructor, after its opening. */
  Expr string(int at) {
    List<Expr> parts = new ArrayList<>();
    int start = in.at;
    while (true) {
      boolean ends = in.peek(0) == ']' && in.peek(1) == '`' && in.peek(2) == '`';
      if (ends || (in.peek(0) == '`' && in.peek(1) == '{')) {
        parts.add(new Literal(in.since(start)));
        if (in.takeHere("]``")) {
          return join(Concatenation.of(parts), "", at);
        }
        in.at += 2;
        parts.add(join(expressions.closedBy("}`"), " ", at));
        start = in.at;
      } else if (in.atEnd()) {
        throw in.syntaxError("this string constructor is not closed", at);
      } else {
        in.at++;
      }
    }
  }

  private static Expr join(Expr items, String separator, int at) {
    return new Call(
        new Name("", Names.FN, "string-join"), List.of(items, new Literal(separator)), at);
  }

  Expr direct() {
    int at = in.at;
    if (in.takeHere("<!--")) {
      String text = in.through("--");
      if (!in.takeHere(">")) {
        throw in.syntaxError("a comment cannot hold \"--\"", in.at - 2);
      }
      return node("comment", at, "comment { ", new Literal(text), " }");
    } else if (in.takeHere("<?")) {
      String target = in.ncName();
      boolean spaced = in.skipBlanks();
      String data = in.through("?>");
      if (target.equalsIgnoreCase("xml") || !(spaced || data.isEmpty())) {
        throw in.syntaxError("this is no processing instruction that a query can make", at);
      }
      return node("", at, "processing-instruction " + target + " { ", new Literal(data), " }");
    }
    in.enter();
    Map<String, String> outside = scope.namespaces;
    Expr element = element();
    scope.namespaces = outside;
    in.leave();
    return element;
  }

  private Expr element() {
    int at = in.at++;
    Cursor.Lexical name = in.qName();
    String tag = in.since(name.at());
    List<Tag.Declaration> declarations = new ArrayList<>();
    // A value may use a prefix that a later attribute of the same tag declares.
    if (!scope.skimming && in.laterHas("xmlns")) {
      int start = in.at;
      scope.skimming = true;
      attributes(declarations);
      scope.skimming = false;
      in.at = start;
    }
    if (!declarations.isEmpty()) {
      scope.declaresInnerNamespaces = true;
      scope.namespaces = new HashMap<>(scope.namespaces);
      declarations.forEach(
          declared -> scope.namespaces.put(declared.prefix(), declared.namespace()));
    }
    List<DirectElement.Attribute> attributes = new ArrayList<>();
    Set<String> names = new HashSet<>();
    for (WrittenAttribute attribute : attributes(new ArrayList<>())) {
      Name resolved = scope.resolve(attribute.name(), "");
      if (!names.add(Names.expanded(resolved)) && !scope.skimming) {
        String message = "the attribute " + resolved.qualified() + " stands twice";
        throw in.error("XQST0040", message, attribute.name().at());
      }
      attributes.add(new DirectElement.Attribute(resolved, attribute.parts()));
    }
    Name resolved = scope.resolve(name, scope.elementNamespace());
    List<Expr> content = in.takeHere("/>") ? List.of() : content(tag, at);
    return new DirectElement(
        resolved, List.copyOf(declarations), List.copyOf(attributes), content, at);
  }

  private List<WrittenAttribute> attributes(List<Tag.Declaration> declarations) {
    List<WrittenAttribute> attributes = new ArrayList<>();
    while (in.skipBlanks() && in.nameStartsAt(0)) {
      Cursor.Lexical name = in.qName();
      in.skipBlanks();
      if (!in.takeHere("=")) {
        throw in.expected("\"=\"");
      }
      in.skipBlanks();
      List<Expr> parts = attributeValue();
      if (name.prefix().equals("xmlns") || (name.isBare() && name.local().equals("xmlns"))) {
        declare(name.isBare() ? "" : name.local(), parts, name.at(), declarations);
      } else {
        attributes.add(new WrittenAttribute(name, parts));
      }
    }
    return attributes;
  }

  private void declare(
      String prefix, List<Expr> parts, int at, List<Tag.Declaration> declarations) {
    StringBuilder written = new StringBuilder();
    for (Expr part : parts) {
      if (!(part instanceof DirectElement.Text text)) {
        throw in.error("XQST0022", "a namespace declaration cannot be computed", at);
      }
      written.append(text.value());
    }
    String namespace = Cursor.collapsed(written.toString());
    if (declarations.stream().anyMatch(declared -> declared.prefix().equals(prefix))) {
      throw in.error("XQST0071", "this prefix is declared twice", at);
    } else if (prefix.equals("xmlns")
        || namespace.equals(StaticScope.XMLNS)
        || prefix.equals("xml") != namespace.equals(StaticScope.XML)) {
      throw in.error("XQST0070", "the prefixes and namespaces of XML itself cannot be bound", at);
    } else if (namespace.isEmpty() && !prefix.isEmpty()) {
      throw in.error("XQST0085", "a prefix cannot be undeclared", at);
    }
    declarations.add(new Tag.Declaration(prefix, namespace));
  }

  private List<Expr> attributeValue() {
    int start = in.at;
    char quote = in.peek(0);
    if (quote != '"' && quote != '\'') {
      throw in.expected("a value in quotes");
    }
    in.at++;
    List<Expr> parts = new ArrayList<>();
    StringBuilder text = new StringBuilder();
    while (in.peek(0) != quote || in.peek(1) == quote) {
      char c = in.peek(0);
      if (in.atEnd() || c == '<') {
        throw in.syntaxError("this value is not closed, or has a \"<\" for &lt;", start);
      } else if (c == quote || Cursor.isSpace(c)) {
        text.append(c == quote ? c : ' ');
        in.at += c == quote ? 2 : 1;
      } else if (seesEnclosed()) {
        flush(text, true, parts);
        parts.add(expressions.enclosed());
      } else {
        character(text);
      }
    }
    in.at++;
    flush(text, true, parts);
    return List.copyOf(parts);
  }

  private List<Expr> content(String tag, int at) {
    if (!in.takeHere(">")) {
      throw in.expected("\">\" or \"/>\"");
    }
    List<Expr> content = new ArrayList<>();
    StringBuilder text = new StringBuilder();
    boolean significant = scope.preservesBoundarySpace;
    while (!in.takeHere("</")) {
      if (in.atEnd()) {
        throw in.syntaxError("the element " + tag + " is not closed", at);
      } else if (in.takeHere("<![CDATA[")) {
        text.append(in.through("]]>"));
        significant = true;
      } else if (in.peek(0) == '<' || seesEnclosed()) {
        flush(text, significant, content);
        significant = scope.preservesBoundarySpace;
        content.add(in.peek(0) == '<' ? direct() : expressions.enclosed());
      } else {
        significant |= !Cursor.isSpace(in.peek(0));
        character(text);
      }
    }
    flush(text, significant, content);
    int end = in.qName().at();
    if (!in.since(end).equals(tag)) {
      throw in.error("XQST0118", "</" + in.since(end) + "> does not close <" + tag + ">", end);
    }
    in.skipBlanks();
    if (!in.takeHere(">")) {
      throw in.expected("\">\"");
    }
    return List.copyOf(content);
  }

  private boolean seesEnclosed() {
    return in.peek(0) == '{' && in.peek(1) != '{';
  }

  private void character(StringBuilder text) {
    char c = in.peek(0);
    if (in.takeHere("{{") || in.takeHere("}}")) {
      text.append(c);
    } else if (c == '}') {
      throw in.syntaxError("a \"}\" in text is written \"}}\"", in.at);
    } else {
      in.character(text);
    }
  }

  private static void flush(StringBuilder text, boolean keep, List<Expr> parts) {
    if (keep && !text.isEmpty()) {
      parts.add(new DirectElement.Text(text.toString()));
    }
    text.setLength(0);
  }
}
