package org.geocache.cli.query;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.geocache.engine.Query;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The options that say how queries run. */
final class QueryOptions {
  @Spec(Spec.Target.MIXEE)
  CommandSpec command;

  @Option(
      names = "--explain",
      description = "Tell on standard error which regions, rules and indexes gave each answer.")
  private boolean explain;

  @Option(names = "--no-cache", description = "Use the indexes, but not the cache.")
  private boolean noCache;

  @Option(names = "--plain", description = "Run in eXist alone: the same answer, slowly.")
  private boolean plain;

  @Option(
      names = "--var",
      paramLabel = "NAME=VALUE",
      description =
          "Bind an external variable to text, which is cast to its declared type. NAME:=VALUE"
              + " binds a number, true or false.")
  private List<String> bindings = List.of();

  boolean explain() {
    return explain;
  }

  Query.Mode mode() {
    if (noCache && plain) {
      throw wrong("give --no-cache or --plain, not both");
    }
    return plain ? Query.Mode.PLAIN : noCache ? Query.Mode.NO_CACHE : Query.Mode.CACHED;
  }

  Map<String, Object> variables() {
    Map<String, Object> variables = new LinkedHashMap<>();
    for (String binding : bindings) {
      int equals = binding.indexOf('=');
      boolean typed = equals > 0 && binding.charAt(equals - 1) == ':';
      int start = binding.startsWith("$") ? 1 : 0;
      int end = typed ? equals - 1 : equals;
      if (end <= start) {
        throw wrong("--var " + binding + " is not NAME=VALUE");
      }
      String value = binding.substring(equals + 1);
      variables.put(binding.substring(start, end), typed ? literal(binding, value) : value);
    }
    return variables;
  }

  /** The value that XQuery gives the same literal. */
  private Object literal(String binding, String value) {
    if (value.equals("true") || value.equals("false")) {
      return Boolean.valueOf(value);
    }
    try {
      BigDecimal number = new BigDecimal(value);
      if (value.contains("e") || value.contains("E")) {
        return number.doubleValue();
      }
      return value.contains(".") ? number : (Object) number.longValueExact();
    } catch (NumberFormatException | ArithmeticException notNumber) {
      throw wrong("--var " + binding + ": after := comes a number, true or false");
    }
  }

  private ParameterException wrong(String message) {
    return new ParameterException(command.commandLine(), message);
  }
}
