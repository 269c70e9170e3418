package org.geocache.query.parse;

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
  }

  /**
   * A parsed query.
   *
   * @param standard the text in standard XQuery, for another engine
   */
  public record Parsed(Program program, Translation standard) {}

  private QueryParser() {}

  /** Throws a {@link GeoCacheException} for a static error, or for what the sandbox refuses. */
  public static Parsed parse(QueryText text, Library library) {
    try {
      return parse(new Cursor(text, false), library);
    } catch (GeoCacheException asXquery) {
      Cursor paper = new Cursor(text, true);
      try {
        return parse(paper, library);
      } catch (GeoCacheException asPaper) {
        throw paper.translation().isIdentity() ? asXquery : asPaper;
      }
    }
  }

  private static Parsed parse(Cursor in, Library library) {
    Program program = new PrologParser(in, new StaticScope(in, library)).program();
    return new Parsed(program, in.translation());
  }
}
