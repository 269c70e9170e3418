package org.geocache.warehouse.exist.sandbox;

import antlr.RecognitionException;
import antlr.TokenStreamException;
import antlr.TokenStreamRecognitionException;
import antlr.collections.AST;
import java.io.StringReader;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.exist.xquery.ErrorCodes;
import org.exist.xquery.PathExpr;
import org.exist.xquery.Variable;
import org.exist.xquery.XPathException;
import org.exist.xquery.parser.XQueryLexer;
import org.exist.xquery.parser.XQueryParser;
import org.exist.xquery.parser.XQueryTokenTypes;
import org.exist.xquery.parser.XQueryTreeParser;
import org.exist.xquery.value.AtomicValue;
import org.exist.xquery.value.BooleanValue;
import org.exist.xquery.value.DecimalValue;
import org.exist.xquery.value.DoubleValue;
import org.exist.xquery.value.IntegerValue;
import org.exist.xquery.value.NumericValue;
import org.exist.xquery.value.SequenceType;
import org.exist.xquery.value.StringValue;
import org.exist.xquery.value.Type;
import org.geocache.warehouse.PlainQuery;
import org.jspecify.annotations.Nullable;

/**
 * Compiles a query with eXist's parser. Between its two passes the syntax tree is searched for what
 * is not a query, and then rewritten. The text is untouched, so places stay the user's.
 */
public final class QueryCompiler {
  private final Sandbox sandbox;
  private final Set<String> declaredPrefixes = new HashSet<>();
  private final Set<String> externalVariables = new HashSet<>();
  private final List<Variable> bound = new ArrayList<>();

  private QueryCompiler(Sandbox sandbox) {
    this.sandbox = sandbox;
  }

  public static PathExpr compile(Sandbox sandbox, PlainQuery query) throws XPathException {
    try {
      QueryCompiler tree = new QueryCompiler(sandbox);
      AST root = parse(sandbox, query.text());
      SyntaxRewriter.siblings(root).forEach(tree::inspect);
      sandbox.predeclareAllBut(tree.declaredPrefixes, query.namespaces());
      tree.bind(query.variables());
      XQueryTreeParser builder = new XQueryTreeParser(sandbox);
      PathExpr body = new PathExpr(sandbox);
      builder.xpath(SyntaxRewriter.rewriteAll(root), body);
      if (builder.foundErrors()) {
        throw syntaxError(builder.getLastException());
      }
      tree.checkBindings();
      sandbox.resolveForwardReferences();
      sandbox.analyzeAndOptimizeIfModulesChanged(body);
      return body;
    } catch (RecognitionException | TokenStreamException e) {
      throw syntaxError(e);
    }
  }

  private static AST parse(Sandbox sandbox, String text)
      throws RecognitionException, TokenStreamException, XPathException {
    // XQuery reads every line end as a line feed, but eXist's lexer does not.
    String normal = text.replace("\r\n", "\n").replace('\r', '\n');
    XQueryLexer lexer = new XQueryLexer(sandbox, new StringReader(normal));
    lexer.setTabSize(1);
    Parser parser = new Parser(lexer);
    try {
      parser.xpath();
    } catch (XPathException e) {
      throw e.getLine() > 0
          ? e
          : syntaxError(lexer.getLine(), lexer.getColumn(), e.getDetailMessage());
    }
    if (parser.failure != null) {
      throw syntaxError(parser.failure);
    }
    AST root = parser.getAST();
    if (root == null || root.getType() == XQueryTokenTypes.EOF) {
      throw syntaxError(1, 1, "the query is empty");
    }
    return root;
  }

  private static XPathException syntaxError(Exception failure) {
    Exception cause = failure instanceof TokenStreamRecognitionException e ? e.recog : failure;
    if (cause instanceof XPathException known) {
      return known;
    }
    String message = String.valueOf(cause.getMessage());
    return cause instanceof RecognitionException at
        ? syntaxError(at.getLine(), at.getColumn(), message)
        : syntaxError(0, 0, message);
  }

  private static XPathException syntaxError(int line, int column, String message) {
    return new XPathException(line, column, ErrorCodes.XPST0003, message);
  }

  private void bind(Map<String, Object> variables) throws XPathException {
    for (Map.Entry<String, Object> variable : variables.entrySet()) {
      if (externalVariables.contains(variable.getKey())) {
        bound.add(sandbox.declareVariable(variable.getKey(), atomic(variable.getValue())));
      }
    }
  }

  /** Fits the values to the declared types as arguments are fitted: a number may be promoted. */
  private void checkBindings() throws XPathException {
    for (Variable variable : bound) {
      SequenceType declared = variable.getSequenceType();
      int type = declared == null ? Type.ITEM : declared.getPrimaryType();
      if ((type == Type.DOUBLE || type == Type.FLOAT)
          && variable.getValue() instanceof NumericValue number) {
        variable.setValue(number.convertTo(type));
      }
      if (!Type.subTypeOf(variable.getValue().getItemType(), type)) {
        throw new XPathException(
            0,
            0,
            ErrorCodes.XPTY0004,
            "the value of $" + variable.getQName().getStringValue() + " is not " + declared);
      }
    }
  }

  private static AtomicValue atomic(Object value) {
    if (value instanceof Long integer) {
      return new IntegerValue(integer);
    } else if (value instanceof BigDecimal decimal) {
      return new DecimalValue(decimal);
    } else if (value instanceof Double number) {
      return new DoubleValue(number);
    } else if (value instanceof Boolean truth) {
      return BooleanValue.valueOf(truth);
    }
    return new StringValue((String) value);
  }

  private void inspect(AST node) {
    switch (node.getType()) {
      case XQueryTokenTypes.LITERAL_update -> forbid("an update", node);
      case XQueryTokenTypes.MODULE_DECL -> forbid("a module declaration", node);
      case XQueryTokenTypes.SCHEMA_IMPORT -> forbid("importing a schema", node);
      case XQueryTokenTypes.NAMESPACE_DECL -> declaredPrefixes.add(node.getText());
      case XQueryTokenTypes.MODULE_IMPORT -> declaredPrefixes.add(node.getFirstChild().getText());
      case XQueryTokenTypes.GLOBAL_VAR -> {
        for (AST part = node.getFirstChild(); part != null; part = part.getNextSibling()) {
          if (part.getType() == XQueryTokenTypes.LITERAL_external) {
            externalVariables.add(node.getText());
          }
        }
      }
      case XQueryTokenTypes.VARIABLE_REF -> {
        if (SyntaxRewriter.localName(node).equals("java-stack-trace")) {
          forbid("reading Java's stack", node);
        }
      }
      default -> {}
    }
    SyntaxRewriter.siblings(node.getFirstChild()).forEach(this::inspect);
  }

  private void forbid(String what, AST node) {
    throw sandbox.limits().forbid(what, node.getLine(), node.getColumn());
  }

  /** Keeps the first failure, with its place. */
  private static final class Parser extends XQueryParser {
    @Nullable Exception failure;

    Parser(XQueryLexer lexer) {
      super(lexer);
    }

    @Override
    protected void handleException(Exception e) {
      failure = failure == null ? e : failure;
    }
  }
}
