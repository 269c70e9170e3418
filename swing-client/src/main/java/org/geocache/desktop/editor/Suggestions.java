package org.geocache.desktop.editor;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.geocache.desktop.session.QueryText;
import org.geocache.desktop.widget.DisplayText;
import org.geocache.desktop.widget.ThemeColour;
import org.geocache.soap.FunctionInfo;
import org.geocache.soap.Layer;
import org.jspecify.annotations.Nullable;

/**
 * What could be typed at the caret, judged from the few characters before it.
 *
 * @param typed the text before the caret that a choice replaces
 */
record Suggestions(String typed, List<Choice> choices) {
  private static final int LOOK_BACK = 200;
  private static final String NAME = "[\\p{L}\\p{N}_.-]";
  private static final String DOC = "doc\\(\\s*[\"'“]";
  private static final Pattern IN_DOC = Pattern.compile(DOC + "([^\"'”\\n]*)\\z");
  private static final Pattern AFTER_DOC =
      Pattern.compile("(" + DOC + "[^\"'”\\n]*[\"'”]\\s*\\))(/[\\p{L}\\p{N}_.:*/-]*)\\z");
  private static final Pattern STEP =
      Pattern.compile("(?:\\$(" + NAME + "+)/|/|\\[)((?:" + NAME + "|:){0,80})\\z");
  private static final Pattern VARIABLE = Pattern.compile("\\$" + NAME + "*");
  private static final Pattern WORD = Pattern.compile("\\$?(?:" + NAME + "|:){0,80}\\z");

  /**
   * One thing to type.
   *
   * @param parameters those of a function; null for anything else
   */
  record Choice(
      String label,
      String insert,
      String detail,
      ThemeColour themeColour,
      @Nullable List<String> parameters) {
    Choice(String label, String insert, String detail, ThemeColour themeColour) {
      this(label, insert, detail, themeColour, null);
    }
  }

  static Suggestions at(String text, int caret, List<Layer> layers, List<FunctionInfo> functions) {
    String before = text.substring(Math.max(0, caret - LOOK_BACK), caret);
    Matcher match = IN_DOC.matcher(before);
    if (match.find()) {
      char quote = before.charAt(match.start(1) - 1);
      return documents(match.group(1), quote, text.substring(caret), layers);
    }
    match = AFTER_DOC.matcher(before);
    if (match.find()) {
      Suggestions paths = paths(match.group(1), match.group(2), layers);
      if (!paths.choices().isEmpty()) {
        return paths;
      }
    }
    match = STEP.matcher(before);
    if (match.find() && !match.group(2).startsWith("geo:")) {
      return fields(match.group(2), layersOf(match.group(1), text, caret, layers));
    }
    match = WORD.matcher(before);
    String typed = match.find() ? match.group() : "";
    return typed.startsWith("$") ? variables(typed, text) : words(typed, layers, functions);
  }

  private static Suggestions documents(String typed, char quote, String after, List<Layer> layers) {
    char closing = quote == '“' ? '”' : quote;
    List<Choice> choices = new ArrayList<>();
    for (Layer layer : layers) {
      String name = layer.name() + ".xml";
      String rest = layer.featurePaths().size() == 1 ? steps(layer.featurePaths().get(0)) : "";
      String insert = after.startsWith("" + closing) ? name : name + closing + ")" + rest;
      choices.add(new Choice(name, insert, summary(layer), ThemeColour.STRING));
    }
    return matching(typed, choices);
  }

  private static Suggestions paths(String doc, String typed, List<Layer> layers) {
    List<Choice> choices = new ArrayList<>();
    for (Layer layer : layers) {
      if (QueryText.mentions(doc, layer)) {
        for (String path : layer.featurePaths()) {
          choices.add(new Choice(steps(path), steps(path), "features", ThemeColour.STRING));
        }
      }
    }
    return matching(typed, choices);
  }

  /** The layer that a variable was last bound to; else those of the query; else all. */
  private static List<Layer> layersOf(
      @Nullable String variable, String text, int caret, List<Layer> layers) {
    String evidence = text;
    if (variable != null) {
      String binding = Pattern.quote("$" + variable) + "\\s+(?:in|:=)\\s+\\(?" + DOC + "[^)\\n]*";
      Matcher bound = Pattern.compile(binding).matcher(text).region(0, caret);
      while (bound.find()) {
        evidence = bound.group();
      }
    }
    String query = evidence;
    List<Layer> named = layers.stream().filter(layer -> QueryText.mentions(query, layer)).toList();
    return named.isEmpty() ? layers : named;
  }

  private static Suggestions fields(String typed, List<Layer> layers) {
    Map<String, Choice> choices = new LinkedHashMap<>();
    for (Layer layer : layers) {
      for (Layer.Field field : layer.fields()) {
        String step = QueryText.step(field);
        String detail = field.type().name().toLowerCase(Locale.ROOT) + " in " + layer.name();
        choices.putIfAbsent(step, new Choice(field.name(), step, detail, ThemeColour.NUMBER));
      }
    }
    return matching(typed, choices.values());
  }

  private static Suggestions variables(String typed, String text) {
    return matching(
        typed,
        VARIABLE
            .matcher(text)
            .results()
            .map(MatchResult::group)
            .filter(name -> !name.equals(typed) && name.length() > 1)
            .distinct()
            .map(name -> new Choice(name, name, "variable", ThemeColour.VARIABLE))
            .toList());
  }

  private static Suggestions words(String typed, List<Layer> layers, List<FunctionInfo> functions) {
    List<Choice> choices = new ArrayList<>();
    for (Layer layer : layers) {
      choices.add(
          new Choice(layer.name(), QueryText.features(layer), summary(layer), ThemeColour.STRING));
    }
    for (FunctionInfo function : functions) {
      String label = function.name() + "(" + String.join(", ", function.parameters()) + ")";
      choices.add(
          new Choice(
              label,
              function.name(),
              function.summary(),
              ThemeColour.FUNCTION,
              function.parameters()));
    }
    for (String keyword : XQueryTokens.KEYWORDS) {
      if (Character.isLowerCase(keyword.charAt(0))) {
        choices.add(new Choice(keyword, keyword + " ", "", ThemeColour.KEYWORD));
      }
    }
    return matching(typed, choices);
  }

  /** The choices that start with {@code typed}, in any case, with or without their prefix. */
  private static Suggestions matching(String typed, Collection<Choice> choices) {
    Predicate<Choice> fits =
        choice ->
            IntStream.of(0, choice.label().indexOf(':') + 1)
                .anyMatch(at -> choice.label().regionMatches(true, at, typed, 0, typed.length()));
    Predicate<Choice> complete =
        choice -> choice.insert().equals(typed) && choice.parameters() == null;
    List<Choice> found =
        choices.stream()
            .filter(fits)
            .sorted(Comparator.comparing(complete.negate()::test))
            .toList();
    // With nothing left to add, the list must not stay open and take the Enter key.
    return new Suggestions(typed, found.stream().allMatch(complete) ? List.of() : found);
  }

  private static String steps(String featurePath) {
    return featurePath.substring(featurePath.indexOf("\")") + 2);
  }

  private static String summary(Layer layer) {
    return "layer of " + DisplayText.count(layer.features(), "feature");
  }
}
