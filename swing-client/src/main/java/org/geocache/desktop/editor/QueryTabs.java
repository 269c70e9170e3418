package org.geocache.desktop.editor;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.formdev.flatlaf.FlatClientProperties;
import java.awt.event.ComponentEvent;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntConsumer;
import javax.swing.JTabbedPane;
import javax.swing.SwingUtilities;
import org.geocache.AtomicFile;
import org.geocache.desktop.session.BackgroundJobs;
import org.geocache.desktop.session.FileDialogs;
import org.geocache.desktop.session.Session;
import org.geocache.desktop.session.Settings;
import org.geocache.desktop.widget.DisplayText;
import org.geocache.desktop.widget.LineIcon;
import org.geocache.desktop.widget.Widgets;
import org.geocache.gxq.QueryFile;

/** The open queries. They come back at the next start as they were left, saved or not. */
public final class QueryTabs {
  private static final String KIND = "Queries";
  private static final String UNTITLED = "Query";

  /** Laying out more text than this would hold the event thread for seconds. */
  private static final int MAX_CHARACTERS = 2_000_000;

  public final JTabbedPane component = new JTabbedPane();

  private final List<QueryEditor> editors = new ArrayList<>();
  private final Session session;
  private final BackgroundJobs jobs;
  private final FileDialogs dialogs;

  public QueryTabs(Session session, BackgroundJobs jobs, FileDialogs dialogs, Settings settings) {
    this.session = session;
    this.jobs = jobs;
    this.dialogs = dialogs;
    Widgets.literal(Widgets.named(component, "Queries"));
    component.setTabLayoutPolicy(JTabbedPane.SCROLL_TAB_LAYOUT);
    component.addPropertyChangeListener(
        "UI", event -> SwingUtilities.invokeLater(this::revealActiveTab));
    component.putClientProperty(FlatClientProperties.TABBED_PANE_TAB_CLOSABLE, true);
    component.putClientProperty(
        FlatClientProperties.TABBED_PANE_TAB_CLOSE_CALLBACK, (IntConsumer) this::close);
    component.putClientProperty(
        FlatClientProperties.TABBED_PANE_TRAILING_COMPONENT,
        Widgets.row(0, Widgets.tool(Widgets.action("New Query", LineIcon.PLUS, this::addBlank))));
    List<String> saved = settings.list("tab");
    for (int i = 0; i + 3 < saved.size(); i += 4) {
      QueryEditor editor = add(saved.get(i), saved.get(i + 1), saved.get(i + 2));
      editor.file = saved.get(i + 3).isEmpty() ? null : Path.of(saved.get(i + 3));
      if (editor.file != null && !editor.modified()) {
        reload(editor, editor.file);
      }
    }
    if (editors.isEmpty()) {
      addBlank();
    }
    component.setSelectedIndex(Math.floorMod(settings.number("tabs.selected", 0), editors.size()));
  }

  public void remember(Settings settings) {
    List<String> saved = new ArrayList<>();
    for (QueryEditor editor : editors) {
      String file = Objects.toString(editor.file, "");
      saved.addAll(List.of(editor.title, editor.area.getText(), editor.baseline(), file));
    }
    settings.putList("tab", saved);
    settings.put("tabs.selected", component.getSelectedIndex());
  }

  public QueryEditor current() {
    return editors.get(component.getSelectedIndex());
  }

  public void addBlank() {
    add(UNTITLED, "", "").area.requestFocusInWindow();
  }

  /** Shows a query from elsewhere: in this tab if that holds nothing of the user's, else anew. */
  public QueryEditor offer(String title, String text) {
    QueryEditor editor = current();
    if (editor.file != null || editor.modified()) {
      return add(title, text, text);
    }
    editor.replace(title, text);
    retitle(editor);
    return editor;
  }

  public void closeCurrent() {
    close(component.getSelectedIndex());
  }

  public void open() {
    dialogs.open("Open Queries", KIND, "xq", "gxq", "xquery").forEach(this::open);
  }

  public void open(Path file) {
    Path absolute = file.toAbsolutePath().normalize();
    for (QueryEditor editor : editors) {
      if (absolute.equals(editor.file)) {
        component.setSelectedComponent(editor.component);
        return;
      }
    }
    jobs.start(
        call -> read(file),
        text -> offer(String.valueOf(file.getFileName()), text).file = absolute,
        session::report);
  }

  /** Saves the present tab, and asks where if it has no file or {@code ask} is set. */
  public void save(boolean ask) {
    QueryEditor editor = current();
    Optional<Path> target = ask ? Optional.empty() : Optional.ofNullable(editor.file);
    if (target.isEmpty()) {
      String name = editor.title.replaceFirst("\\.g?xq$", "").replaceAll("[^\\p{L}\\p{N}]+", "-");
      target =
          editor.statements().size() > 1
              ? dialogs.save("Save Queries", name, KIND, "gxq", "xq")
              : dialogs.save("Save Query", name, KIND, "xq", "gxq");
    }
    target.ifPresent(file -> write(editor, file));
  }

  private void write(QueryEditor editor, Path file) {
    String text = editor.area.getText();
    jobs.start(
        call -> AtomicFile.write(file, out -> out.write(text.getBytes(UTF_8))),
        written -> {
          editor.file = file.toAbsolutePath().normalize();
          editor.title = String.valueOf(file.getFileName());
          editor.settle(text);
          retitle(editor);
        },
        session::report);
  }

  /** Takes up what another program wrote meanwhile. If the file is gone, the text is unsaved. */
  private void reload(QueryEditor editor, Path file) {
    jobs.start(
        call -> read(file),
        text -> {
          if (!editor.modified() && !text.equals(editor.baseline())) {
            editor.replace(editor.title, text);
          }
        },
        fault -> {
          editor.settle("");
          retitle(editor);
        });
  }

  private static String read(Path file) throws IOException {
    String text = QueryFile.read(file);
    if (text.length() > MAX_CHARACTERS) {
      throw new IOException(
          file
              + ": the editor opens "
              + DisplayText.count(MAX_CHARACTERS, "character")
              + " at most.");
    }
    return text;
  }

  private QueryEditor add(String title, String text, String baseline) {
    QueryEditor editor = new QueryEditor(title, text, baseline, session::news);
    editors.add(editor);
    component.addTab("", editor.component);
    component.setSelectedComponent(editor.component);
    Widgets.onEdit(editor.area, () -> retitle(editor));
    retitle(editor);
    return editor;
  }

  private void retitle(QueryEditor editor) {
    int index = editors.indexOf(editor);
    String title = DisplayText.brief(editor.title, 32) + (editor.modified() ? " •" : "");
    if (index >= 0 && !title.equals(component.getTitleAt(index))) {
      component.setTitleAt(index, title);
      revealActiveTab();
    }
  }

  /**
   * The strip scrolls to it when it is resized, but not when a title grows or the theme changes.
   */
  private void revealActiveTab() {
    component.validate();
    component.dispatchEvent(new ComponentEvent(component, ComponentEvent.COMPONENT_RESIZED));
  }

  private void close(int index) {
    QueryEditor editor = editors.get(index);
    if (editor.modified()
        && !editor.area.getText().isBlank()
        && !dialogs.confirm("Close Query", "“" + editor.title + "” is not saved.", "Discard")) {
      return;
    }
    editors.remove(index);
    component.removeTabAt(index);
    if (editors.isEmpty()) {
      addBlank();
    }
  }
}
