package org.geocache.desktop.shell;

import com.formdev.flatlaf.util.UIScale;
import java.awt.Dimension;
import java.awt.event.ItemEvent;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.swing.Action;
import javax.swing.Box;
import javax.swing.JButton;
import javax.swing.JCheckBoxMenuItem;
import javax.swing.JComponent;
import javax.swing.JMenu;
import javax.swing.JMenuBar;
import javax.swing.JMenuItem;
import javax.swing.JPopupMenu;
import javax.swing.SwingConstants;
import org.geocache.desktop.session.LayerExamples;
import org.geocache.desktop.widget.DisplayText;
import org.geocache.desktop.widget.LineIcon;
import org.geocache.desktop.widget.Widgets;
import org.geocache.soap.Layer;

/** The menu bar, which holds every command and its key, and the tool bar. */
final class Menus {
  private static final int MAX_EXAMPLE_LAYERS = 15;
  private static final Pattern DOCUMENT = Pattern.compile("doc\\(\"([^\"]+)\"");

  private final Workbench bench;
  private final Action open;
  private final Action save;
  private final Action theme;
  private final Action quit;

  Menus(Workbench bench, Runnable switchTheme, Runnable close) {
    this.bench = bench;
    open =
        Widgets.keyed("ctrl O", Widgets.action("Open Queries…", LineIcon.OPEN, bench.tabs::open));
    save =
        Widgets.keyed(
            "ctrl S", Widgets.action("Save", LineIcon.SAVE, () -> bench.tabs.save(false)));
    theme =
        Widgets.keyed("ctrl shift T", Widgets.action("Switch Theme", LineIcon.THEME, switchTheme));
    quit = command("ctrl Q", "Quit", close);
  }

  JMenuBar menuBar() {
    JMenuBar bar = new JMenuBar();
    JMenu file = bar.add(menu("File"));
    add(file, command("ctrl N", "New Query", bench.tabs::addBlank), open, save);
    add(file, command("ctrl shift S", "Save As…", () -> bench.tabs.save(true)));
    add(file, command("ctrl W", "Close Query", bench.tabs::closeCurrent));
    file.addSeparator();
    file.add(submenu("Export", this::fillExports));
    file.addSeparator();
    add(file, quit);

    JMenu query = bar.add(menu("Query"));
    add(query, bench.run, bench.runner.cancel);
    query.addSeparator();
    query.add(submenu("Examples", this::fillExamples));
    query.add(submenu("History", this::fillHistory));

    JMenu view = bar.add(menu("View"));
    bench.views.map.actions.forEach(action -> add(view, action));
    view.addSeparator();
    add(view, theme);

    JMenu cache = bar.add(menu("Cache"));
    add(
        cache,
        bench.replay.open,
        Widgets.action("Replay the Editor's Queries", null, bench::replayEditor));
    add(cache, bench.replay.step, bench.replay.play);
    cache.addSeparator();
    add(cache, bench.cache.clear);

    JMenu server = bar.add(menu("Server"));
    Action back = Widgets.action("Return to the Local Warehouse", null, bench::connectToHost);
    bench.session.onChange(() -> back.setEnabled(bench.canReturnToHost()));
    add(server, bench.connect, back);
    server.addSeparator();
    add(server, bench.load, bench.demo);

    JMenu help = bar.add(menu("Help"));
    add(help, command("F1", "Function Reference", bench.reference::show));
    help.add(submenu("Examples", this::fillExamples));
    return bar;
  }

  /** The tools above the editor. */
  JComponent toolBar() {
    JButton run = Widgets.primary(bench.run);
    run.setToolTipText("Run the selection, or the query at the caret (Ctrl+Enter)");
    run.setRequestFocusEnabled(false);
    return Widgets.strip(
        SwingConstants.BOTTOM,
        run,
        Widgets.captionedTool(bench.runner.cancel),
        bench.runner.mode,
        Box.createRigidArea(UIScale.scale(new Dimension(14, 44))),
        Widgets.tool(open),
        Widgets.tool(save),
        Widgets.dropDown("Examples", LineIcon.EXAMPLES, this::fillExamples),
        Widgets.dropDown("History", LineIcon.HISTORY, this::fillHistory),
        Box.createHorizontalGlue(),
        Widgets.dropDown("Export", LineIcon.EXPORT, this::fillExports),
        Widgets.tool(theme));
  }

  private void fillExports(JPopupMenu menu) {
    bench.exporter.actions.forEach(menu::add);
  }

  /** Only examples that can run: the demo town's if it is loaded, and some for each layer. */
  private void fillExamples(JPopupMenu menu) {
    List<Layer> layers = bench.session.news().layers();
    Set<String> documents =
        layers.stream().map(layer -> layer.name() + ".xml").collect(Collectors.toSet());
    if (bench.examples.stream()
        .flatMap(example -> DOCUMENT.matcher(example.text()).results())
        .allMatch(name -> documents.contains(name.group(1)))) {
      bench.examples.forEach(
          example -> menu.add(Widgets.menuItem(example.title(), () -> bench.openExample(example))));
    }
    if (layers.isEmpty()) {
      menu.add(bench.demo);
    } else if (menu.getComponentCount() > 0) {
      menu.addSeparator();
    }
    Comparator<Layer> chosenFirst =
        Comparator.comparing(layer -> !bench.layers.selected().equals(Optional.of(layer)));
    for (Layer layer :
        layers.stream()
            .sorted(chosenFirst)
            .limit(MAX_EXAMPLE_LAYERS)
            .sorted(Comparator.comparing(Layer::name))
            .toList()) {
      JMenu own = Widgets.literal(new JMenu());
      own.setText(DisplayText.brief(layer.name(), 40));
      LayerExamples.of(layer, layers)
          .forEach(
              example ->
                  own.add(Widgets.menuItem(example.title(), () -> bench.openExample(example))));
      menu.add(own).setEnabled(own.getItemCount() > 0);
    }
  }

  private void fillHistory(JPopupMenu menu) {
    List<String> queries = bench.history.queries();
    for (String query : queries) {
      JMenuItem item =
          menu.add(
              Widgets.menuItem(
                  DisplayText.brief(query, 110), () -> bench.tabs.offer("From history", query)));
      item.setToolTipText(
          Widgets.tip(
              query
                  .lines()
                  .limit(20)
                  .map(line -> DisplayText.brief(line, 120))
                  .collect(Collectors.joining("\n"))));
    }
    if (!queries.isEmpty()) {
      menu.addSeparator();
    }
    menu.add(Widgets.menuItem("Clear History", bench.history::clear))
        .setEnabled(!queries.isEmpty());
  }

  private static Action command(String key, String name, Runnable body) {
    return Widgets.keyed(key, Widgets.action(name, null, body));
  }

  private static JMenu menu(String name) {
    JMenu menu = new JMenu(name);
    menu.setMnemonic(name.charAt(0));
    return menu;
  }

  /** A menu that is filled each time it opens. */
  private static JMenu submenu(String name, Consumer<JPopupMenu> filler) {
    JMenu menu = new JMenu(name);
    menu.getModel()
        .addItemListener(
            event -> {
              if (event.getStateChange() == ItemEvent.SELECTED) {
                menu.removeAll();
                filler.accept(menu.getPopupMenu());
              }
            });
    return menu;
  }

  private static void add(JMenu menu, Action... actions) {
    for (Action action : actions) {
      menu.add(
          action.getValue(Action.SELECTED_KEY) == null
              ? new JMenuItem(action)
              : new JCheckBoxMenuItem(action));
    }
  }
}
