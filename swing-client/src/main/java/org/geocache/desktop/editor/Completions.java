package org.geocache.desktop.editor;

import com.formdev.flatlaf.util.UIScale;
import java.awt.BorderLayout;
import java.awt.Component;
import java.awt.Dimension;
import java.awt.Point;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import javax.swing.JLabel;
import javax.swing.JList;
import javax.swing.JPanel;
import javax.swing.ListCellRenderer;
import javax.swing.UIManager;
import javax.swing.text.JTextComponent;
import org.fife.ui.autocomplete.AbstractCompletion;
import org.fife.ui.autocomplete.AutoCompletion;
import org.fife.ui.autocomplete.BasicCompletion;
import org.fife.ui.autocomplete.Completion;
import org.fife.ui.autocomplete.CompletionProviderBase;
import org.fife.ui.autocomplete.ParameterizedCompletion;
import org.fife.ui.autocomplete.TemplateCompletion;
import org.fife.ui.rsyntaxtextarea.RSyntaxTextArea;
import org.geocache.desktop.session.Session;
import org.geocache.desktop.widget.ThemeColour;
import org.geocache.desktop.widget.Widgets;

/** Offers {@link Suggestions} in the editor's pop-up list. */
final class Completions extends CompletionProviderBase {
  private static final Pattern TRIGGER =
      Pattern.compile("(?:geo:|(?<!<)/|doc\\([\"'])[\\p{L}\\p{N}_-]*\\z");

  private final Supplier<Session.News> news;
  private final IdentityHashMap<Completion, Suggestions.Choice> offered = new IdentityHashMap<>();

  private Completions(Supplier<Session.News> news) {
    this.news = news;
  }

  static void install(RSyntaxTextArea area, Supplier<Session.News> news) {
    Completions provider = new Completions(news);
    AutoCompletion popup = new AutoCompletion(provider);
    popup.setListCellRenderer(provider.new Line());
    popup.setAutoActivationEnabled(true);
    popup.setAutoActivationDelay(120);
    popup.setAutoCompleteSingleChoices(false);
    popup.setParameterAssistanceEnabled(true);
    popup.setChoicesWindowSize(UIScale.scale(640), UIScale.scale(220));
    popup.install(area);
  }

  private Suggestions suggestions(JTextComponent editor) {
    return Suggestions.at(
        editor.getText(), editor.getCaretPosition(), news.get().layers(), news.get().functions());
  }

  @Override
  public String getAlreadyEnteredText(JTextComponent editor) {
    return suggestions(editor).typed();
  }

  @Override
  protected List<Completion> getCompletionsImpl(JTextComponent editor) {
    offered.clear();
    List<Completion> completions = new ArrayList<>();
    for (Suggestions.Choice choice : suggestions(editor).choices()) {
      AbstractCompletion completion = completion(choice);
      completion.setRelevance(-completions.size());
      completions.add(completion);
      offered.put(completion, choice);
    }
    return completions;
  }

  private AbstractCompletion completion(Suggestions.Choice choice) {
    List<String> parameters = choice.parameters();
    if (parameters == null) {
      return new BasicCompletion(this, choice.insert());
    }
    StringJoiner template = new StringJoiner(", ", choice.insert() + "(", ")${cursor}");
    parameters.forEach(name -> template.add("${" + name + "}"));
    return new TemplateCompletion(this, choice.insert(), choice.label(), template.toString());
  }

  /** The list opens by itself only where a name must follow, so that Enter stays a line break. */
  @Override
  public boolean isAutoActivateOkay(JTextComponent editor) {
    // The library asks while the character goes in, before the caret has passed it.
    String text = editor.getText();
    int end = Math.min(text.length(), editor.getCaretPosition() + 1);
    return TRIGGER.matcher(text).region(Math.max(0, end - 100), end).find();
  }

  @Override
  public List<Completion> getCompletionsAt(JTextComponent editor, Point point) {
    return List.of();
  }

  @Override
  public List<ParameterizedCompletion> getParameterizedCompletions(JTextComponent editor) {
    return List.of();
  }

  /** A choice's name in its colour, and what it is. */
  private final class Line implements ListCellRenderer<Object> {
    @Override
    public Component getListCellRendererComponent(
        JList<?> list, Object value, int index, boolean selected, boolean focused) {
      JPanel line = new JPanel(new BorderLayout(UIScale.scale(14), 0));
      line.setBorder(Widgets.padding(3, 8));
      line.setBackground(
          selected ? UIManager.getColor("List.selectionBackground") : ThemeColour.SURFACE.color());
      Suggestions.Choice choice = value instanceof Completion known ? offered.get(known) : null;
      if (choice != null) {
        JLabel name = Widgets.styled(Widgets.label(choice.label()), "monospaced");
        name.setForeground(choice.themeColour().color());
        JLabel detail = Widgets.muted(choice.detail());
        detail.setPreferredSize(new Dimension());
        line.add(name, BorderLayout.WEST);
        line.add(detail);
      }
      return line;
    }
  }
}
