package org.geocache.desktop;

import com.formdev.flatlaf.util.UIScale;
import java.awt.Font;
import java.awt.Insets;
import javax.swing.BorderFactory;
import javax.swing.UIManager;
import org.fife.ui.rsyntaxtextarea.RSyntaxTextArea;
import org.fife.ui.rsyntaxtextarea.SyntaxScheme;
import org.fife.ui.rsyntaxtextarea.TokenTypes;
import org.fife.ui.rtextarea.Gutter;
import org.fife.ui.rtextarea.RTextScrollPane;

/** A scrolling area of highlighted code in the colours of the theme. */
final class CodePane extends RTextScrollPane {
  private static final long serialVersionUID = 1;

  final RSyntaxTextArea area;

  CodePane(RSyntaxTextArea area, boolean lineNumbers) {
    super(area, lineNumbers);
    this.area = area;
    area.setTabSize(2);
    area.setTabsEmulated(true);
    area.setAnimateBracketMatching(false);
    area.setHyperlinksEnabled(false);
    area.setMargin(UIScale.scale(new Insets(8, 8, 8, 8)));
    setBorder(BorderFactory.createEmptyBorder());
    Widgets.themed(this, pane -> restyle());
  }

  private void restyle() {
    Font base = UIManager.getFont("monospaced.font");
    Font font = base.deriveFont((float) Math.round(base.getSize2D() * 0.9f));
    SyntaxScheme scheme = new SyntaxScheme(false);
    for (int type = 0; type < scheme.getStyleCount(); type++) {
      scheme.setStyle(type, new org.fife.ui.rsyntaxtextarea.Style(inkOf(type).color()));
    }
    area.setSyntaxScheme(scheme);
    area.setFont(font);
    area.setBackground(Ink.SURFACE.color());
    area.setForeground(Ink.TEXT.color());
    area.setCaretColor(Ink.ACCENT.color());
    area.setSelectionColor(UIManager.getColor("Table.selectionBackground"));
    area.setCurrentLineHighlightColor(Ink.fade(Ink.MUTED.color(), 0.07));
    area.setMatchedBracketBGColor(Ink.fade(Ink.ACCENT.color(), 0.25));
    area.setMatchedBracketBorderColor(null);
    area.setMarkOccurrencesColor(Ink.fade(Ink.VARIABLE.color(), 0.14));
    Gutter gutter = getGutter();
    gutter.setBackground(Ink.SURFACE.color());
    gutter.setBorderColor(Ink.SURFACE.color());
    gutter.setLineNumberFont(font);
    gutter.setLineNumberColor(Ink.fade(Ink.MUTED.color(), 0.7));
    gutter.setCurrentLineNumberColor(Ink.TEXT.color());
    gutter.setIconRowHeaderInheritsGutterBackground(true);
  }

  private static Ink inkOf(int tokenType) {
    return switch (tokenType) {
      case TokenTypes.RESERVED_WORD -> Ink.KEYWORD;
      case TokenTypes.FUNCTION, TokenTypes.MARKUP_TAG_NAME -> Ink.FUNCTION;
      case TokenTypes.VARIABLE, TokenTypes.MARKUP_TAG_ATTRIBUTE -> Ink.VARIABLE;
      case TokenTypes.LITERAL_STRING_DOUBLE_QUOTE, TokenTypes.MARKUP_TAG_ATTRIBUTE_VALUE ->
          Ink.STRING;
      case TokenTypes.LITERAL_NUMBER_FLOAT, TokenTypes.DATA_TYPE -> Ink.NUMBER;
      case TokenTypes.COMMENT_MULTILINE,
          TokenTypes.MARKUP_COMMENT,
          TokenTypes.MARKUP_TAG_DELIMITER,
          TokenTypes.OPERATOR ->
          Ink.MUTED;
      default -> Ink.TEXT;
    };
  }
}
