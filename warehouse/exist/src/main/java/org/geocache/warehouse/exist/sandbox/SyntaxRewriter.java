package org.geocache.warehouse.exist.sandbox;

import static org.exist.xquery.parser.XQueryTokenTypes.ABSOLUTE_DSLASH;
import static org.exist.xquery.parser.XQueryTokenTypes.ABSOLUTE_SLASH;
import static org.exist.xquery.parser.XQueryTokenTypes.AT;
import static org.exist.xquery.parser.XQueryTokenTypes.COMP_DOC_CONSTRUCTOR;
import static org.exist.xquery.parser.XQueryTokenTypes.COMP_ELEM_CONSTRUCTOR;
import static org.exist.xquery.parser.XQueryTokenTypes.CONCAT;
import static org.exist.xquery.parser.XQueryTokenTypes.DSLASH;
import static org.exist.xquery.parser.XQueryTokenTypes.DYNAMIC_FCALL;
import static org.exist.xquery.parser.XQueryTokenTypes.ELEMENT;
import static org.exist.xquery.parser.XQueryTokenTypes.EQ;
import static org.exist.xquery.parser.XQueryTokenTypes.EQNAME;
import static org.exist.xquery.parser.XQueryTokenTypes.FUNCTION;
import static org.exist.xquery.parser.XQueryTokenTypes.GROUP_BY;
import static org.exist.xquery.parser.XQueryTokenTypes.GT;
import static org.exist.xquery.parser.XQueryTokenTypes.GTEQ;
import static org.exist.xquery.parser.XQueryTokenTypes.INTEGER_LITERAL;
import static org.exist.xquery.parser.XQueryTokenTypes.LCURLY;
import static org.exist.xquery.parser.XQueryTokenTypes.LITERAL_mod;
import static org.exist.xquery.parser.XQueryTokenTypes.LITERAL_to;
import static org.exist.xquery.parser.XQueryTokenTypes.LITERAL_where;
import static org.exist.xquery.parser.XQueryTokenTypes.LOOKUP;
import static org.exist.xquery.parser.XQueryTokenTypes.LT;
import static org.exist.xquery.parser.XQueryTokenTypes.LTEQ;
import static org.exist.xquery.parser.XQueryTokenTypes.MINUS;
import static org.exist.xquery.parser.XQueryTokenTypes.NEQ;
import static org.exist.xquery.parser.XQueryTokenTypes.ORDER_BY;
import static org.exist.xquery.parser.XQueryTokenTypes.PARENT;
import static org.exist.xquery.parser.XQueryTokenTypes.PARENTHESIZED;
import static org.exist.xquery.parser.XQueryTokenTypes.PLUS;
import static org.exist.xquery.parser.XQueryTokenTypes.PREDICATE;
import static org.exist.xquery.parser.XQueryTokenTypes.SELF;
import static org.exist.xquery.parser.XQueryTokenTypes.SLASH;
import static org.exist.xquery.parser.XQueryTokenTypes.STRING_CONSTRUCTOR_START;
import static org.exist.xquery.parser.XQueryTokenTypes.UNARY_MINUS;
import static org.exist.xquery.parser.XQueryTokenTypes.UNARY_PLUS;
import static org.exist.xquery.parser.XQueryTokenTypes.VARIABLE_BINDING;
import static org.exist.xquery.parser.XQueryTokenTypes.VARIABLE_REF;

import antlr.collections.AST;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.exist.Namespaces;
import org.exist.xquery.parser.XQueryAST;
import org.exist.xquery.parser.XQueryParser;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites eXist's syntax tree into one that means the same by the standard, adding {@link Guards}
 * and avoiding the shortcuts by which eXist 6.3 would change an answer:
 *
 * <table>
 *   <caption>Shortcuts, and what is evaluated instead</caption>
 *   <tr><td>{@code where} and {@code [ ]} test whole sets<td>each item is tested alone
 *   <tr><td>{@code -a/b} negates {@code a}<td>{@code -(a/b)}
 *   <tr><td>{@code /a} starts at the context item<td>{@code root()/a}
 *   <tr><td>{@code a//b[2]} counts across parents<td>{@code a//b/../b[2]}
 *   <tr><td>{@code a/(c, b)} is not put in document order<td>it is sorted
 *   <tr><td>{@code $s[1]} looks only under the context item<td>the first item is taken
 *   <tr><td>{@code order by} stops at two empty keys<td>each key is a {@link SortKey}
 *   <tr><td>{@code group by} hashes keys by identity<td>a {@link StandardGroupBy}
 *   <tr><td>{@code 7.5 mod 2} truncates the decimal<td>the integer is promoted
 *   <tr><td>{@code <a>{"", 1}</a>} loses its space<td>the values are joined first
 * </table>
 *
 * <p>In that tree an operand is a run of siblings: a step or a primary, then its predicates.
 */
final class SyntaxRewriter {
  private static final Set<String> STRING_JOINERS = Set.of("concat", "string-join", "replace");
  private static final Set<String> AXES =
      Set.of(
          """
          child self attribute descendant descendant-or-self following following-sibling
          parent ancestor ancestor-or-self preceding preceding-sibling"""
              .split("\\s"));
  private static final Set<Integer> PRIMARIES = Set.of(VARIABLE_REF, PARENTHESIZED, FUNCTION);
  private static final Set<Integer> GENERAL_COMPARISONS = Set.of(EQ, NEQ, LT, LTEQ, GT, GTEQ);
  private static final Set<Integer> POSTFIXES = Set.of(PREDICATE, LOOKUP, DYNAMIC_FCALL);
  private static final Set<String> MODIFIERS =
      Set.of("ascending", "descending", "empty", "least", "greatest", "collation");

  private SyntaxRewriter() {}

  /** Rewrites a node and its later siblings, and returns what now stands first. */
  static AST rewriteAll(AST first) {
    return link(rewriteEach(siblings(first), Integer.MAX_VALUE));
  }

  /** Rewrites siblings. Filters from {@code lastFilter} on follow a {@code //}, and are kept. */
  private static List<AST> rewriteEach(List<AST> nodes, int lastFilter) {
    List<AST> rewritten = new ArrayList<>();
    for (int i = 0; i < nodes.size(); i++) {
      AST node = nodes.get(i);
      AST next = i < lastFilter && i + 1 < nodes.size() ? nodes.get(i + 1) : null;
      if (next != null && PRIMARIES.contains(node.getType()) && isConstantPredicate(next)) {
        rewritten.add(guard(Guards.ITEM, List.of(rewrite(node), next.getFirstChild())));
        i++;
      } else {
        rewritten.add(rewrite(node));
      }
    }
    return rewritten;
  }

  static String localName(AST node) {
    String name = node.getText();
    return name.substring(Math.max(name.lastIndexOf(':'), name.lastIndexOf('}')) + 1);
  }

  private static AST rewrite(AST node) {
    int type = node.getType();
    List<AST> parts = siblings(node.getFirstChild());
    if (type == ABSOLUTE_SLASH || type == ABSOLUTE_DSLASH) {
      return fromRoot(type == ABSOLUTE_SLASH ? SLASH : DSLASH, parts, node);
    }
    if (parts.isEmpty()) {
      return node;
    }
    int step = lastOperand(parts);
    boolean positions = type == DSLASH && countsWrongly(parts.subList(step, parts.size()));
    boolean unsorted =
        (type == SLASH || type == DSLASH)
            && (PRIMARIES.contains(parts.get(step).getType())
                || parts.get(parts.size() - 1).getType() == PREDICATE);
    boolean constant = isConstantPredicate(node);
    parts = rewriteEach(parts, type == DSLASH ? step : parts.size());
    step = lastOperand(parts);
    if (type == LITERAL_where) {
      parts = List.of(guard(Guards.WHERE, parts));
    } else if (type == PREDICATE) {
      parts = List.of(guard(constant ? Guards.CONSTANT : Guards.PREDICATE, parts));
    } else if (type == UNARY_MINUS || type == UNARY_PLUS) {
      parts = List.of(node(PARENTHESIZED, "", parts));
    } else if (type == ORDER_BY && parts.stream().noneMatch(SyntaxRewriter::isAxis)) {
      parts = guardKeys(parts);
    } else if (type == ELEMENT) {
      for (AST part : parts) {
        if (part.getType() == LCURLY && part.getFirstChild() != null) {
          part.setFirstChild(guard(Guards.CONTENT, siblings(part.getFirstChild())));
        }
      }
    } else if (type == COMP_ELEM_CONSTRUCTOR || type == COMP_DOC_CONSTRUCTOR) {
      parts =
          guardFrom(type == COMP_DOC_CONSTRUCTOR ? 0 : secondOperand(parts), Guards.CONTENT, parts);
    } else if (GENERAL_COMPARISONS.contains(type)) {
      parts = guardFrom(secondOperand(parts), Guards.OPERAND, parts);
    } else if (type == GROUP_BY) {
      parts.add(0, node(VARIABLE_BINDING, StandardGroupBy.MARK, List.of()));
    } else if (positions) {
      List<AST> again = parts.subList(step, parts.size());
      List<AST> candidates = new ArrayList<>(parts.subList(0, step));
      again.stream()
          .takeWhile(part -> part.getType() != PREDICATE)
          .forEach(part -> candidates.add(copy(part)));
      AST parents =
          node(SLASH, "/", List.of(node(DSLASH, "//", candidates), node(PARENT, "..", List.of())));
      parts = new ArrayList<>(again);
      parts.add(0, parents);
      node.setType(SLASH);
    }
    if (type == LITERAL_mod) {
      return guard(Guards.MODULUS, parts);
    }
    node.setFirstChild(link(parts));
    if (unsorted) {
      return guard(Guards.ORDER, List.of(node));
    }
    boolean grows =
        type == LITERAL_to
            || type == CONCAT
            || type == STRING_CONSTRUCTOR_START
            || (type == FUNCTION && STRING_JOINERS.contains(localName(node)));
    return grows ? guard(Guards.SIZE, List.of(node)) : node;
  }

  /** Wraps the parts from {@code start} on, if there are any. */
  private static List<AST> guardFrom(int start, String guard, List<AST> parts) {
    if (start >= parts.size()) {
      return parts;
    }
    List<AST> guarded = new ArrayList<>(parts.subList(0, start));
    guarded.add(guard(guard, parts.subList(start, parts.size())));
    return guarded;
  }

  /** Wraps each key of an {@code order by}; its modifiers are the siblings after it. */
  private static List<AST> guardKeys(List<AST> parts) {
    List<AST> guarded = new ArrayList<>();
    for (int start = 0, end; start < parts.size(); start = end) {
      int modifiers = start + 1;
      while (modifiers < parts.size() && POSTFIXES.contains(parts.get(modifiers).getType())) {
        modifiers++;
      }
      String name = Guards.KEY;
      for (end = modifiers; end < parts.size() && MODIFIERS.contains(keyword(parts.get(end))); ) {
        String word = keyword(parts.get(end));
        name += word.equals("least") || word.equals("greatest") ? "-" + word : "";
        end += word.equals("collation") ? 2 : 1;
      }
      guarded.add(guard(name, parts.subList(start, modifiers)));
      guarded.addAll(parts.subList(modifiers, end));
    }
    return guarded;
  }

  /** Puts {@code root()} and a slash before the first step of a path. */
  private static AST fromRoot(int slash, List<AST> path, AST place) {
    XQueryAST root = node(FUNCTION, "{" + Namespaces.XPATH_FUNCTIONS_NS + "}root", List.of());
    root.copyLexInfo((XQueryAST) (path.isEmpty() ? place : path.get(0)));
    return path.isEmpty() ? root : rewrite(prepend(root, slash, path));
  }

  private static AST prepend(AST start, int slash, List<AST> path) {
    AST first = path.get(0);
    if (first.getType() == SLASH || first.getType() == DSLASH) {
      List<AST> parts = siblings(first.getFirstChild());
      List<AST> left = parts.subList(0, lastOperand(parts));
      AST longer = prepend(start, slash, new ArrayList<>(left));
      left.clear();
      parts.add(0, longer);
      first.setFirstChild(link(parts));
      return first;
    }
    path.add(0, start);
    return node(slash, "/", path);
  }

  /** Where the last operand starts. An axis is a sibling before its node test. */
  private static int lastOperand(List<AST> parts) {
    int start = parts.size() - 1;
    while (start > 0 && parts.get(start).getType() == PREDICATE) {
      start--;
    }
    return start > 1 && isAxis(parts.get(start - 1)) ? start - 1 : start;
  }

  private static int secondOperand(List<AST> parts) {
    int start = isAxis(parts.get(0)) ? 2 : 1;
    while (start < parts.size() && POSTFIXES.contains(parts.get(start).getType())) {
      start++;
    }
    return start;
  }

  private static boolean isAxis(AST node) {
    return node.getType() == AT || AXES.contains(keyword(node));
  }

  private static String keyword(AST node) {
    String token = XQueryParser._tokenNames[node.getType()];
    return token.startsWith("\"") ? token.substring(1, token.length() - 1) : "";
  }

  /** After {@code //}, eXist counts by parent only for a name with a number as first predicate. */
  private static boolean countsWrongly(List<AST> step) {
    AST first = step.get(0);
    boolean downward =
        isAxis(first)
            ? first.getType() == AT || Set.of("child", "attribute").contains(keyword(first))
            : !PRIMARIES.contains(first.getType())
                && first.getType() != SELF
                && first.getType() != PARENT;
    for (int i = 1; downward && i < step.size(); i++) {
      if (step.get(i).getType() == PREDICATE) {
        AST test = step.get(i).getFirstChild();
        boolean handled = i == 1 && first.getType() == EQNAME && test.getType() == INTEGER_LITERAL;
        if (!handled && (isConstant(siblings(test)) || asksPosition(test))) {
          return true;
        }
      }
    }
    return false;
  }

  private static boolean asksPosition(@Nullable AST first) {
    for (AST node : siblings(first)) {
      boolean asks =
          node.getType() == FUNCTION && Set.of("position", "last").contains(localName(node));
      if (asks || (node.getType() != PREDICATE && asksPosition(node.getFirstChild()))) {
        return true;
      }
    }
    return false;
  }

  /** Whether a predicate has one value for all the items that it filters. */
  private static boolean isConstantPredicate(AST node) {
    return node.getType() == PREDICATE && isConstant(siblings(node.getFirstChild()));
  }

  private static boolean isConstant(List<AST> nodes) {
    return nodes.stream()
        .allMatch(
            node ->
                switch (node.getType()) {
                  case INTEGER_LITERAL, VARIABLE_REF -> true;
                  case FUNCTION -> localName(node).equals("last");
                  case PLUS, MINUS -> isConstant(siblings(node.getFirstChild()));
                  default -> false;
                });
  }

  private static AST guard(String name, List<AST> argument) {
    return node(FUNCTION, "{" + Guards.NAMESPACE + "}" + name, argument);
  }

  /** A new node, which has the place of the first of its parts that has one. */
  private static XQueryAST node(int type, String text, List<AST> parts) {
    XQueryAST node = new XQueryAST(type, text);
    if (!parts.isEmpty()) {
      node.setFirstChild(link(parts));
      AST placed = parts.get(0);
      while (placed.getLine() <= 0 && placed.getFirstChild() != null) {
        placed = placed.getFirstChild();
      }
      node.copyLexInfo((XQueryAST) placed);
    }
    return node;
  }

  private static AST copy(AST original) {
    List<AST> parts = siblings(original.getFirstChild());
    parts.replaceAll(SyntaxRewriter::copy);
    return node(original.getType(), original.getText(), parts);
  }

  static List<AST> siblings(@Nullable AST first) {
    List<AST> nodes = new ArrayList<>();
    for (AST node = first; node != null; node = node.getNextSibling()) {
      nodes.add(node);
    }
    return nodes;
  }

  private static AST link(List<AST> nodes) {
    for (int i = 0; i < nodes.size(); i++) {
      nodes.get(i).setNextSibling(i + 1 < nodes.size() ? nodes.get(i + 1) : null);
    }
    return nodes.get(0);
  }
}
