package org.geocache.desktop.widget;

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
public final class CodePane extends RTextScrollPane {
  private static final long serialVersionUID = 1;

  final RSyntaxTextArea area;

  public CodePane(RSyntaxTextArea area, boolean lineNumbers) {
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
    area.setBackground(ThemeColour.SURFACE.color());
    area.setForeground(ThemeColour.TEXT.color());
    area.setCaretColor(ThemeColour.ACCENT.color());
    area.setSelectionColor(UIManager.getColor("Table.selectionBackground"));
    area.setCurrentLineHighlightColor(ThemeColour.fade(ThemeColour.MUTED.color(), 0.07));
    area.setMatchedBracketBGColor(ThemeColour.fade(ThemeColour.ACCENT.color(), 0.25));
    area.setMatchedBracketBorderColor(null);
    area.setMarkOccurrencesColor(ThemeColour.fade(ThemeColour.VARIABLE.color(), 0.14));
    Gutter gutter = getGutter();
    gutter.setBackground(ThemeColour.SURFACE.color());
    gutter.setBorderColor(ThemeColour.SURFACE.color());
    gutter.setLineNumberFont(font);
    gutter.setLineNumberColor(ThemeColour.fade(ThemeColour.MUTED.color(), 0.7));
    gutter.setCurrentLineNumberColor(ThemeColour.TEXT.color());
    gutter.setIconRowHeaderInheritsGutterBackground(true);
  }

  private static ThemeColour inkOf(int tokenType) {
    return switch (tokenType) {
      case TokenTypes.RESERVED_WORD -> ThemeColour.KEYWORD;
      case TokenTypes.FUNCTION, TokenTypes.MARKUP_TAG_NAME -> ThemeColour.FUNCTION;
      case TokenTypes.VARIABLE, TokenTypes.MARKUP_TAG_ATTRIBUTE -> ThemeColour.VARIABLE;
      case TokenTypes.LITERAL_STRING_DOUBLE_QUOTE, TokenTypes.MARKUP_TAG_ATTRIBUTE_VALUE ->
          ThemeColour.STRING;
      case TokenTypes.LITERAL_NUMBER_FLOAT, TokenTypes.DATA_TYPE -> ThemeColour.NUMBER;
      case TokenTypes.COMMENT_MULTILINE,
          TokenTypes.MARKUP_COMMENT,
          TokenTypes.MARKUP_TAG_DELIMITER,
          TokenTypes.OPERATOR ->
          ThemeColour.MUTED;
      default -> ThemeColour.TEXT;
    };
  }
}
