package org.geocache.query.parse;

import java.util.Map;
import java.util.Set;
import org.geocache.GeoCacheException;
import org.geocache.query.algebra.Program;
import org.geocache.xml.Name;

/**
 * Parses XQuery 3.1. Text that is not valid as it stands is tried again as the GML-QL of the
 * GeoCache paper, which has capitalised keywords, curly quotes and functions without a prefix.
 */
public final class QueryParser {
  /** Says which functions there are, besides those that a query declares. */
  public interface Library {
    /** Whether there is one of this name and arity; with an arity of -1, of any. */
    boolean has(Name name, int arity);

    /** The local names of the {@code geo:} functions. */
    Set<String> geoNames();
  }

  /** Says what a prefix may stand for if the query does not declare it. */
  public interface Prefixes {
    Prefixes NONE = prefix -> Map.of();

    /** Each namespace that has the prefix, with a layer in which it does. */
    Map<String, String> namespacesOf(String prefix);
  }

  /**
   * A parsed query.
   *
   * @param standard the text in standard XQuery, for another engine
   * @param implied the namespaces of the prefixes that it uses without declaring them
   */
  public record Parsed(Program program, Translation standard, Map<String, String> implied) {}

  private QueryParser() {}

  /** Whether a prefix has its meaning in every query, whatever the layers bind it to. */
  public static boolean isPredeclared(String prefix) {
    return StaticScope.PREDECLARED.containsKey(prefix);
  }

  /** Throws a {@link GeoCacheException} for a static error, or for what the sandbox refuses. */
  public static Parsed parse(QueryText text, Library library, Prefixes prefixes) {
    try {
      return parse(new Cursor(text, false), library, prefixes);
    } catch (GeoCacheException asXquery) {
      String sql = SqlHints.forStatement(text.text());
      if (sql != null) {
        throw text.failure(GeoCacheException.Kind.QUERY, "XPST0003: " + sql, 0, asXquery);
      }
      Cursor paper = new Cursor(text, true);
      try {
        return parse(paper, library, prefixes);
      } catch (GeoCacheException asPaper) {
        throw paper.translation().isIdentity() ? asXquery : asPaper;
      }
    }
  }

  private static Parsed parse(Cursor in, Library library, Prefixes prefixes) {
    StaticScope scope = new StaticScope(in, library, prefixes);
    Program program = new PrologParser(in, scope).program();
    return new Parsed(program, in.translation(), Map.copyOf(scope.implied));
  }
}
