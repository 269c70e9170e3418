package org.geocache.desktop.editor;

import java.awt.BorderLayout;
import java.awt.Toolkit;
import java.awt.event.KeyEvent;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import javax.swing.JPanel;
import javax.swing.KeyStroke;
import javax.swing.text.BadLocationException;
import org.fife.ui.rsyntaxtextarea.RSyntaxDocument;
import org.fife.ui.rsyntaxtextarea.RSyntaxTextArea;
import org.fife.ui.rsyntaxtextarea.SquiggleUnderlineHighlightPainter;
import org.geocache.desktop.session.Session;
import org.geocache.desktop.widget.CodePane;
import org.geocache.desktop.widget.LineIcon;
import org.geocache.desktop.widget.ThemeColour;
import org.geocache.desktop.widget.Widgets;
import org.geocache.gxq.Advice;
import org.geocache.gxq.QueryFile;
import org.jspecify.annotations.Nullable;

/** One tab of the editor: a query, or several parted by {@code ;;}. */
public final class QueryEditor {
  /**
   * A query, and where it stands in an editor.
   *
   * @param start the offset of its first character
   */
  public record Statement(QueryEditor editor, String text, int start) {}

  final JPanel component = new JPanel(new BorderLayout());
  final VariableBar variables = new VariableBar();
  private final CodePane pane;
  public final RSyntaxTextArea area;
  public String title;
  @Nullable Path file;

  /** The text as it was opened, saved or generated. */
  private String baseline;

  private final List<Object> squiggles = new ArrayList<>();

  QueryEditor(String title, String text, String baseline, Supplier<Session.News> news) {
    this.title = title;
    this.baseline = baseline;
    area = Widgets.named(new RSyntaxTextArea(), "Query");
    ((RSyntaxDocument) area.getDocument()).setSyntaxStyle(new XQueryTokens());
    area.setText(text);
    area.setCaretPosition(0);
    area.discardAllEdits();
    area.setMarkOccurrences(true);
    area.setInsertPairedCharacters(false);
    area.setLineWrap(true);
    area.setWrapStyleWord(true);
    area.setDropTarget(null);
    // The editor's own use of the key would keep it from running the query.
    int shortcut = Toolkit.getDefaultToolkit().getMenuShortcutKeyMaskEx();
    area.getInputMap().put(KeyStroke.getKeyStroke(KeyEvent.VK_ENTER, shortcut), "none");
    pane = new CodePane(area, true);
    pane.setIconRowHeaderEnabled(true);
    Completions.install(area, news);
    Widgets.onEdit(area, this::clearError);
    Widgets.onEdit(area, () -> variables.follow(area.getText()));
    variables.follow(text);
    component.add(pane);
    component.add(variables.component, BorderLayout.SOUTH);
  }

  String baseline() {
    return baseline;
  }

  boolean modified() {
    return area.getDocument().getLength() != baseline.length() || !area.getText().equals(baseline);
  }

  void settle(String text) {
    baseline = text;
  }

  /** Puts other text in the tab, in a step that can be undone. */
  void replace(String newTitle, String text) {
    title = newTitle;
    baseline = text;
    area.setText(text);
    area.setCaretPosition(0);
  }

  /** Changes a part of the text for the user. A generated query stays one. */
  public void rewrite(int start, int end, String text) {
    if (file == null && !modified()) {
      baseline = baseline.substring(0, start) + text + baseline.substring(end);
    }
    area.replaceRange(text, start, end);
  }

  public List<Statement> statements() {
    String text = area.getText();
    javax.swing.text.Element lines = area.getDocument().getDefaultRootElement();
    return QueryFile.split(text).stream()
        .map(
            it ->
                new Statement(
                    this, it.text(), lines.getElement(it.firstLine() - 1).getStartOffset()))
        .toList();
  }

  /** The query that the caret is in, or the last one before it. */
  public Optional<Statement> atCaret() {
    return statements().stream()
        .reduce((best, next) -> next.start() <= area.getCaretPosition() ? next : best);
  }

  /** What Run runs: the selection if there is one, else the query at the caret. */
  public Optional<Statement> toRun() {
    String selected = area.getSelectedText();
    return selected == null || selected.isBlank()
        ? atCaret()
        : Optional.of(new Statement(this, selected, area.getSelectionStart()));
  }

  /**
   * Marks a place that the server named within a statement, and returns it as the editor counts:
   * {@code Line 3, column 7}. There is none if the statement has been changed since.
   */
  Optional<String> markError(Statement statement, int line, int column, String message) {
    clearError();
    return mark(statement, new Advice(line, column, message), ThemeColour.ERROR);
  }

  /** Marks the place of a warning that has one, and returns the warning as the editor counts. */
  String markAdvice(Statement statement, String warning) {
    Advice advice = Advice.parse(warning);
    return advice == null
        ? warning
        : mark(statement, advice, ThemeColour.WARNING)
            .map(place -> place + ": " + advice.text())
            .orElse(warning);
  }

  private Optional<String> mark(Statement statement, Advice remark, ThemeColour colour) {
    if (remark.line() < 1 || !area.getText().startsWith(statement.text(), statement.start())) {
      return Optional.empty();
    }
    Span span = Span.at(statement.text(), remark.line(), remark.column());
    int start = statement.start() + span.start();
    try {
      squiggles.add(
          area.getHighlighter()
              .addHighlight(
                  start,
                  statement.start() + span.end(),
                  new SquiggleUnderlineHighlightPainter(colour.color())));
      int row = area.getLineOfOffset(start);
      area.addLineHighlight(row, ThemeColour.fade(colour.color(), 0.09));
      pane.getGutter()
          .addLineTrackingIcon(row, LineIcon.ALERT.in(colour), Widgets.tip(remark.text()));
      if (colour == ThemeColour.ERROR) {
        area.setCaretPosition(start);
      }
      return Optional.of(
          "Line " + (row + 1) + ", column " + (start - area.getLineStartOffset(row) + 1));
    } catch (BadLocationException e) {
      throw new IllegalStateException("the statement was found in the text", e);
    }
  }

  void clearError() {
    if (!squiggles.isEmpty()) {
      squiggles.forEach(area.getHighlighter()::removeHighlight);
      squiggles.clear();
      area.removeAllLineHighlights();
      pane.getGutter().removeAllTrackingIcons();
    }
  }
}
