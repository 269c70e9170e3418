package org.geocache.desktop.editor;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.swing.text.BadLocationException;
import org.fife.ui.rsyntaxtextarea.RSyntaxDocument;
import org.fife.ui.rsyntaxtextarea.SyntaxConstants;
import org.fife.ui.rsyntaxtextarea.Token;
import org.fife.ui.rsyntaxtextarea.TokenImpl;
import org.fife.ui.rsyntaxtextarea.TokenTypes;
import org.junit.jupiter.api.Test;

class XQueryTokensTest {
  /** Each line's tokens, as the editor asks for them. */
  private static List<Token> tokens(String text) throws BadLocationException {
    RSyntaxDocument document = new RSyntaxDocument(SyntaxConstants.SYNTAX_STYLE_NONE);
    document.setSyntaxStyle(new XQueryTokens());
    document.insertString(0, text, null);
    List<Token> tokens = new ArrayList<>();
    for (int line = 0; line < document.getDefaultRootElement().getElementCount(); line++) {
      for (Token token = document.getTokenListForLine(line);
          token != null && token.isPaintable();
          token = token.getNextToken()) {
        tokens.add(new TokenImpl(token));
      }
    }
    return tokens;
  }

  private static Stream<String> ofType(String text, int type) throws BadLocationException {
    return tokens(text).stream().filter(token -> token.getType() == type).map(Token::getLexeme);
  }

  @Test
  void keywordsAreNotConfusedWithStepsOrFunctions() throws BadLocationException {
    String query = "For $t in $x/order where geo:covered-by($t, 1.5e3) return $t/@to";
    assertThat(ofType(query, TokenTypes.RESERVED_WORD))
        .containsExactly("For", "in", "where", "return");
    assertThat(ofType(query, TokenTypes.FUNCTION)).containsExactly("geo:covered-by");
  }

  @Test
  void commentsNestAcrossLines() throws BadLocationException {
    assertThat(ofType("(: a (: b\n\nfor :) let\nif :) return", TokenTypes.RESERVED_WORD))
        .containsExactly("return");
  }

  @Test
  void aStringEndsOnlyAtItsOwnQuote() throws BadLocationException {
    assertThat(ofType("\"it's\nfor\" let “in” <a>it's</a> if", TokenTypes.RESERVED_WORD))
        .containsExactly("let", "if");
  }

  @Test
  void everyCharacterOfAnyTextLiesInOneToken() throws BadLocationException {
    Random random = new Random(2);
    String alphabet = "(:)\"'“”$<>/ \t\nae1.-:é";
    for (int i = 0; i < 2000; i++) {
      StringBuilder text = new StringBuilder();
      random
          .ints(random.nextInt(30), 0, alphabet.length())
          .forEach(at -> text.append(alphabet.charAt(at)));
      assertThat(
              tokens(text.toString()).stream().map(Token::getLexeme).collect(Collectors.joining()))
          .isEqualTo(text.toString().replace("\n", ""));
    }
  }
}
