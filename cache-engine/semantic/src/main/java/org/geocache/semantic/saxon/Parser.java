package org.geocache.semantic.saxon;

import java.util.Map;
import java.util.function.Consumer;
import net.sf.saxon.expr.Expression;
import net.sf.saxon.expr.parser.Token;
import net.sf.saxon.query.QueryModule;
import net.sf.saxon.query.XQueryParser;
import net.sf.saxon.trans.XPathException;

/** Saxon's parser, which lets the planner in between parsing a query and compiling it. */
final class Parser extends XQueryParser {
  private final Map<String, Object> variables;
  private final Consumer<ParsedQuery> planner;
  private int depth;

  Parser(Map<String, Object> variables, Consumer<ParsedQuery> planner) {
    this.variables = variables;
    this.planner = planner;
  }

  /** The expressions in attribute values get parsers of their own. */
  @Override
  public XQueryParser newParser() {
    Parser inner = new Parser(variables, planner);
    inner.depth = 1;
    return inner;
  }

  @Override
  public Expression parseExpression() throws XPathException {
    depth++;
    Expression expression;
    try {
      expression = super.parseExpression();
    } finally {
      depth--;
    }
    if (depth > 0 || t.currentToken != Token.EOF) {
      return expression;
    }
    ParsedQuery parsed = new ParsedQuery((QueryModule) env, expression, variables);
    planner.accept(parsed);
    return parsed.body();
  }

  /** Stops before the parser acts on a declaration that leaves no trace in the tree. */
  @Override
  public void nextToken() throws XPathException {
    String refused =
        switch (t.currentToken) {
          case Token.IMPORT_MODULE, Token.IMPORT_SCHEMA, Token.MODULE_NAMESPACE ->
              "a module or an import";
          case Token.DECLARE_OPTION -> "an option";
          case Token.PRAGMA -> "a pragma";
          case Token.DECLARE_BASEURI,
              Token.DECLARE_CONSTRUCTION,
              Token.DECLARE_COPY_NAMESPACES,
              Token.DECLARE_CONTEXT,
              Token.DECLARE_DECIMAL_FORMAT ->
              "a declaration that eXist treats in its own way";
          default -> "";
        };
    if (!refused.isEmpty()) {
      throw new Bypass("it has " + refused);
    }
    boolean collation = isKeyword("collation");
    super.nextToken();
    if (collation && t.currentToken == Token.STRING_LITERAL) {
      throw new Bypass("it names a collation");
    }
  }
}
