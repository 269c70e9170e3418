package org.geocache.query.parse;

import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import org.geocache.query.algebra.Names;
import org.geocache.query.algebra.NodeTest;
import org.geocache.query.algebra.SequenceType;
import org.geocache.query.algebra.Type;
import org.geocache.xml.Name;

/** Reads sequence types, node tests and annotations, and expands the names in them. */
final class TypeParser {
  static final Set<String> KIND_TESTS =
      Set.of(
          "attribute",
          "comment",
          "document-node",
          "element",
          "namespace-node",
          "node",
          "processing-instruction",
          "schema-attribute",
          "schema-element",
          "text");

  private static final String ANNOTATIONS = "http://www.w3.org/2012/xquery";

  private final Cursor in;
  private final StaticScope scope;

  TypeParser(Cursor in, StaticScope scope) {
    this.in = in;
    this.scope = scope;
  }

  /** An optional {@code as TYPE}. */
  SequenceType declaration() {
    return in.take("as") ? sequenceType() : SequenceType.ANY;
  }

  SequenceType sequenceType() {
    if (in.takeAll("empty-sequence", "(", ")")) {
      return new SequenceType("empty-sequence()", Type.EMPTY, true);
    }
    SequenceType item = itemType();
    char indicator = in.next();
    if (indicator != '?' && indicator != '*' && indicator != '+') {
      return item;
    }
    in.at++;
    Type type = new Type(item.type().kind(), indicator == '+', indicator == '?');
    return new SequenceType(item.text() + indicator, type, item.exact());
  }

  /** The target of a cast. */
  SequenceType singleType() {
    SequenceType atomic = atomicType();
    return in.take("?")
        ? new SequenceType(atomic.text() + "?", Type.optional(atomic.type().kind()), false)
        : atomic;
  }

  SequenceType itemType() {
    in.enter();
    SequenceType type = nestedItemType();
    in.leave();
    return type;
  }

  private SequenceType nestedItemType() {
    if (in.take("(")) {
      SequenceType inner = itemType();
      in.expect(")");
      return inner;
    } else if (in.takeAll("item", "(", ")")) {
      return new SequenceType("item()", Type.one(Type.Kind.ITEM), true);
    } else if (seesKindTest()) {
      String test = kindTest();
      Type.Kind kind = test.startsWith("element(") ? Type.Kind.ELEMENT : Type.Kind.NODE;
      return new SequenceType(
          test, Type.one(kind), test.equals("node()") || test.equals("element()"));
    }
    annotations(false);
    for (String container : List.of("function", "map", "array")) {
      if (in.takeAll(container, "(")) {
        String text = container + "(" + (in.takeAll("*", ")") ? "*)" : signature(container));
        return new SequenceType("(" + text + ")", Type.one(Type.Kind.ITEM), false);
      }
    }
    return atomicType();
  }

  private String signature(String container) {
    StringJoiner parts = new StringJoiner(", ", "", ")");
    if (!in.take(")")) {
      do {
        parts.add(sequenceType().text());
      } while (in.take(","));
      in.expect(")");
    }
    if (!container.equals("function")) {
      return parts.toString();
    }
    in.expect("as");
    return parts + " as " + sequenceType().text();
  }

  private SequenceType atomicType() {
    int at = in.skip();
    Name name = scope.resolve(in.name(), scope.elementNamespace());
    boolean known =
        name.namespace().equals(Names.XS)
            && (name.local().equals("anyAtomicType")
                || name.local().equals("NOTATION")
                || scope.isBuiltIn(name, 1));
    if (!known && !scope.skimming) {
      throw in.error("XPST0051", "there is no type " + name.qualified(), at);
    }
    Type.Kind kind = atomicKind(name.local());
    boolean exact =
        kind != Type.Kind.ATOMIC
            ? !name.local().equals("decimal")
            : name.local().equals("anyAtomicType");
    return new SequenceType(Names.expanded(name), Type.one(kind), exact && kind != Type.Kind.ITEM);
  }

  private static Type.Kind atomicKind(String local) {
    return switch (local) {
      case "boolean" -> Type.Kind.BOOLEAN;
      case "string" -> Type.Kind.STRING;
      case "double" -> Type.Kind.DOUBLE;
      case "integer" -> Type.Kind.INTEGER;
      case "decimal", "numeric" -> Type.Kind.NUMBER;
      // A cast to one of these list types gives several items.
      case "NMTOKENS", "IDREFS", "ENTITIES" -> Type.Kind.ITEM;
      default -> Type.Kind.ATOMIC;
    };
  }

  boolean seesKindTest() {
    String word = in.nextWord();
    return KIND_TESTS.contains(word) && in.sees(word, "(");
  }

  private String kindTest() {
    int at = in.skip();
    String kind = in.ncName();
    in.expect("(");
    if (kind.startsWith("schema-")) {
      throw in.error("XPST0008", "no schema declares " + scope.resolve(in.name(), "").local(), at);
    }
    String content = "";
    if (in.next() != ')') {
      content =
          switch (kind) {
            case "element" -> nameAndType(scope.elementNamespace(), true);
            case "attribute" -> nameAndType("", false);
            case "processing-instruction" ->
                Names.quoted(in.seesString() ? in.string() : in.ncName());
            case "document-node" -> in.nextWord().endsWith("element") ? kindTest() : "";
            default -> "";
          };
    }
    in.expect(")");
    return kind + "(" + (content.equals("*") ? "" : content) + ")";
  }

  private String nameAndType(String defaultNamespace, boolean nillable) {
    String name = in.take("*") ? "*" : Names.expanded(scope.resolve(in.name(), defaultNamespace));
    if (!in.take(",")) {
      return name;
    }
    String type = Names.expanded(scope.resolve(in.name(), scope.elementNamespace()));
    return name + ", " + type + (nillable && in.take("?") ? "?" : "");
  }

  NodeTest nodeTest(boolean ofAttributes) {
    if (!seesKindTest()) {
      return nameTest(ofAttributes ? "" : scope.elementNamespace());
    }
    String test = kindTest();
    if (test.equals(ofAttributes ? "attribute()" : "element()")) {
      return new NodeTest(NodeTest.Kind.NAME, null, null, "*");
    }
    return test.equals("node()")
        ? NodeTest.ANY_NODE
        : new NodeTest(
            test.equals("text()") ? NodeTest.Kind.TEXT : NodeTest.Kind.OTHER, null, null, test);
  }

  NodeTest nameTest(String defaultNamespace) {
    int start = in.skip();
    String namespace = in.bracedNamespace();
    String local = null;
    if (namespace != null) {
      local = in.takeHere("*") ? null : in.ncName();
    } else if (in.takeHere("*")) {
      if (in.peek(0) == ':' && in.nameStartsAt(1)) {
        in.at++;
        local = in.ncName();
      }
    } else {
      Cursor.Lexical name = in.qName();
      boolean wildcard = name.isBare() && in.takeHere(":*");
      namespace =
          wildcard
              ? scope.namespace(name.local(), start)
              : scope.resolve(name, defaultNamespace).namespace();
      local = wildcard ? null : name.local();
    }
    return new NodeTest(NodeTest.Kind.NAME, namespace, local, in.since(start));
  }

  /** Reads annotations. None has any effect in a main module. */
  void annotations(boolean ofDeclaration) {
    boolean mayHaveVisibility = ofDeclaration;
    for (int at = in.skip(); in.take("%"); at = in.skip()) {
      Name name = scope.resolve(in.name(), ANNOTATIONS);
      if (name.is(ANNOTATIONS, "public") || name.is(ANNOTATIONS, "private")) {
        if (!mayHaveVisibility) {
          String code = ofDeclaration ? "XQST0106" : "XQST0125";
          throw in.error(code, "%" + name.local() + " cannot stand here", at);
        }
        mayHaveVisibility = false;
      } else if (name.namespace().startsWith("http://www.w3.org/") && !scope.skimming) {
        throw in.error("XQST0045", "there is no annotation %" + name.qualified(), at);
      }
      if (in.take("(")) {
        do {
          Object unused = in.seesNumber() ? in.number() : in.string();
        } while (in.take(","));
        in.expect(")");
      }
    }
  }
}
