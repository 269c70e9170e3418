package org.geocache.desktop.answer;

import java.util.List;
import java.util.stream.Collectors;
import javax.swing.AbstractButton;
import javax.swing.Action;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.text.BadLocationException;
import org.fife.ui.rsyntaxtextarea.RSyntaxTextArea;
import org.fife.ui.rsyntaxtextarea.SyntaxConstants;
import org.geocache.desktop.session.BackgroundJobs;
import org.geocache.desktop.widget.CodePane;
import org.geocache.desktop.widget.DisplayText;
import org.geocache.desktop.widget.LineIcon;
import org.geocache.desktop.widget.ThemeColour;
import org.geocache.desktop.widget.Widgets;
import org.geocache.soap.Call;
import org.jspecify.annotations.Nullable;

/** The answer as XML, a page of items at a time. A page is laid out only while it can be seen. */
public final class XmlPanel {
  private static final int PAGE = 50;

  public final CodePane component;

  private final BackgroundJobs jobs;
  private final RSyntaxTextArea area = Widgets.named(new RSyntaxTextArea(), "XML");
  private final JLabel range = Widgets.muted("");
  private final Action previous;
  private final Action next;
  private final Action copy;
  private List<Row> rows = List.of();
  private int first;
  private int selected = -1;
  private boolean stale;
  private @Nullable Call pending;

  XmlPanel(BackgroundJobs jobs) {
    this.jobs = jobs;
    area.setSyntaxEditingStyle(SyntaxConstants.SYNTAX_STYLE_XML);
    area.setEditable(false);
    area.setHighlightCurrentLine(false);
    area.setDropTarget(null);
    component = new CodePane(area, false);
    previous = Widgets.action("Previous Items", LineIcon.PREVIOUS, () -> turnTo(first - PAGE));
    next = Widgets.action("Next Items", LineIcon.NEXT, () -> turnTo(first + PAGE));
    copy =
        Widgets.action(
            "Copy Exactly",
            null,
            () ->
                Widgets.copy(
                    page().stream().map(row -> row.text() + "\n").collect(Collectors.joining())));
    component.addHierarchyListener(event -> layOut());
    turnTo(0);
  }

  /** The pager, for the tab's heading. */
  public JComponent tools() {
    AbstractButton copier = Widgets.captionedTool(copy);
    copier.setToolTipText("Copy these items as the server wrote them, with nothing folded");
    return Widgets.row(4, range, Widgets.tool(previous), Widgets.tool(next), copier);
  }

  void show(List<Row> newRows) {
    rows = newRows;
    selected = -1;
    turnTo(0);
  }

  /** Turns to an item and marks it, or to none for -1. */
  void select(int item) {
    selected = item;
    turnTo(item < 0 ? first : item - item % PAGE);
  }

  private List<Row> page() {
    return rows.subList(first, Math.min(rows.size(), first + PAGE));
  }

  private void turnTo(int item) {
    first = item;
    previous.setEnabled(first > 0);
    next.setEnabled(first + PAGE < rows.size());
    copy.setEnabled(!rows.isEmpty());
    range.setText(
        rows.isEmpty()
            ? ""
            : "%s–%s of %s"
                .formatted(
                    DisplayText.count(first + 1L),
                    DisplayText.count((long) first + page().size()),
                    DisplayText.count(rows.size(), "item")));
    stale = true;
    if (pending != null) {
      pending.cancel();
    }
    layOut();
  }

  private void layOut() {
    if (stale && component.isShowing()) {
      stale = false;
      List<Row> page = page();
      pending =
          jobs.start(
              call -> XmlPage.of(page), this::fill, fault -> area.setText(fault.getMessage()));
    }
  }

  private void fill(XmlPage page) {
    area.removeAllLineHighlights();
    area.setText(page.text());
    area.discardAllEdits();
    area.setCaretPosition(0);
    int index = selected - first;
    if (selected >= 0 && index >= 0 && index < page.starts().size()) {
      int end =
          index + 1 < page.starts().size() ? page.starts().get(index + 1) : page.text().length();
      try {
        int top = area.getLineOfOffset(page.starts().get(index));
        for (int line = top; line < area.getLineOfOffset(end); line++) {
          area.addLineHighlight(line, ThemeColour.fade(ThemeColour.ACCENT.color(), 0.1));
        }
        area.setCaretPosition(page.starts().get(index));
        component.validate();
        component
            .getVerticalScrollBar()
            .setValue(top == 0 ? 0 : top * area.getLineHeight() + area.getInsets().top);
      } catch (BadLocationException e) {
        throw new IllegalStateException("the offsets are of this text", e);
      }
    }
  }
}
