package org.geocache.desktop.editor;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.geocache.desktop.Samples;
import org.geocache.soap.FunctionInfo;
import org.junit.jupiter.api.Test;

class SuggestionsTest {
  private static final List<FunctionInfo> FUNCTIONS =
      List.of(
          new FunctionInfo("geo:buffer", List.of("geometry", "distance"), "", ""),
          new FunctionInfo("geo:area", List.of("geometry"), "", ""));

  /** The text after each choice was taken at the bar. */
  private static List<String> completed(String marked) {
    int caret = marked.indexOf('|');
    String text = marked.replace("|", "");
    Suggestions found =
        Suggestions.at(text, caret, List.of(Samples.RIVERS, Samples.TOWNS), FUNCTIONS);
    String before = text.substring(0, caret - found.typed().length());
    return found.choices().stream()
        .map(choice -> before + choice.insert() + text.substring(caret))
        .toList();
  }

  @Test
  void aLayerIsCompletedToThePathOfItsFeatures() {
    String path = "doc(\"towns.xml\")/towns/Object";
    assertThat(completed("doc(\"t|")).containsExactly(path);
    assertThat(completed("doc(\"towns.xml\")/|")).containsExactly(path);
    assertThat(completed("in tow|")).containsExactly("in " + path);
  }

  @Test
  void aClosingQuoteIsNotDoubled() {
    assertThat(completed("doc('r|')")).containsExactly("doc('rivers.xml')");
  }

  @Test
  void fieldsAreThoseOfTheVariablesOwnLayer() {
    String query = "for $t in doc('towns.xml')/*/*, $r in doc('rivers.xml')/*/* where ";
    assertThat(completed(query + "$t/|")).containsExactly(query + "$t/NAME", query + "$t/POP2000");
    assertThat(completed(query + "$r/fl|")).containsExactly(query + "$r/*:flow");
  }

  @Test
  void aFinishedNameOffersNothing() {
    assertThat(completed("doc('towns.xml')/towns/Object/NAME|")).isEmpty();
  }

  @Test
  void aPredicateOffersFields() {
    assertThat(completed("doc('towns.xml')/towns/Object[p|"))
        .containsExactly("doc('towns.xml')/towns/Object[POP2000");
  }

  @Test
  void functionsAreFoundWithOrWithoutTheirPrefix() {
    assertThat(completed("geo:|")).containsExactly("geo:buffer", "geo:area");
    assertThat(completed("return buf|")).containsExactly("return geo:buffer");
    assertThat(completed("$a[geo:ar|")).containsExactly("$a[geo:area");
  }

  @Test
  void variablesComeFromTheQuery() {
    assertThat(completed("let $town := 1 return $t|"))
        .containsExactly("let $town := 1 return $town");
  }
}
