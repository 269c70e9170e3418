package org.geocache.desktop.shell;

import java.awt.Component;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.stream.Collectors;
import javax.swing.Action;
import javax.swing.JPasswordField;
import javax.swing.JTextField;
import org.geocache.answer.OutputFormat;
import org.geocache.desktop.answer.AnswerViews;
import org.geocache.desktop.answer.Exporter;
import org.geocache.desktop.answer.ReportPanel;
import org.geocache.desktop.answer.Result;
import org.geocache.desktop.cache.CachePanel;
import org.geocache.desktop.cache.Replay;
import org.geocache.desktop.cache.ReplayPanel;
import org.geocache.desktop.editor.History;
import org.geocache.desktop.editor.QueryEditor;
import org.geocache.desktop.editor.QueryRunner;
import org.geocache.desktop.editor.QueryTabs;
import org.geocache.desktop.layers.FileLoader;
import org.geocache.desktop.layers.LayerPanel;
import org.geocache.desktop.map.MapPanel;
import org.geocache.desktop.session.BackgroundJobs;
import org.geocache.desktop.session.FileDialogs;
import org.geocache.desktop.session.HostProgram;
import org.geocache.desktop.session.QueryText;
import org.geocache.desktop.session.Session;
import org.geocache.desktop.session.Settings;
import org.geocache.desktop.session.StatusBar;
import org.geocache.desktop.widget.DisplayText;
import org.geocache.desktop.widget.EmptyState;
import org.geocache.desktop.widget.FormDialog;
import org.geocache.desktop.widget.LineIcon;
import org.geocache.desktop.widget.NoticeBar;
import org.geocache.desktop.widget.Widgets;
import org.geocache.soap.GeoCacheClient;
import org.geocache.soap.Layer;
import org.jspecify.annotations.Nullable;

/** The parts of the window, wired together, and the commands that span several of them. */
final class Workbench implements LayerPanel.Commands {
  final NoticeBar notice = new NoticeBar("Notice");
  final ReportPanel report = new ReportPanel();
  final Action connect = Widgets.action("Connect…", LineIcon.SERVER, this::askForServer);
  final Action load =
      Widgets.keyed("ctrl L", Widgets.action("Load Files…", LineIcon.LOAD, this::loadFiles));
  final Action demo = Widgets.action("Load the Demo Town", null, this::loadDemo);
  final Action run = Widgets.keyed("ctrl ENTER", Widgets.action("Run", LineIcon.RUN, this::run));
  final Session session;
  final StatusBar status;
  final QueryTabs tabs;
  final AnswerViews views;
  final LayerPanel layers;
  final CachePanel cache;
  final ReplayPanel replay;
  final QueryRunner runner;
  final Exporter exporter;
  final History history;
  final FunctionReference reference;
  final List<HostProgram.Example> examples;
  final BackgroundJobs jobs = new BackgroundJobs();

  private final HostProgram host;
  private final Component owner;
  private final Settings settings;
  private final FileDialogs dialogs;
  private final FileLoader loader;

  Workbench(
      HostProgram host, List<HostProgram.Example> examples, Settings settings, Component owner) {
    this.host = host;
    this.examples = examples;
    this.settings = settings;
    this.owner = owner;
    history = new History(settings);
    dialogs = new FileDialogs(owner, settings);
    session = new Session(host, jobs, settings, notice, connect);
    status = new StatusBar(session, connect);
    tabs = new QueryTabs(session, jobs, dialogs, settings);
    views = new AnswerViews(session, jobs, settings, notice, this::queryBox);
    layers = new LayerPanel(session, views.map, load, this);
    cache = new CachePanel(session, views.map);
    runner = new QueryRunner(session, report, views, history);
    replay = new ReplayPanel(session, jobs, runner, tabs, dialogs);
    loader = new FileLoader(session, status, notice, dialogs, views.map);
    exporter = new Exporter(session, status, notice, dialogs, views);
    reference = new FunctionReference(session, owner, this::insert);
    session.onChange(this::advise);
    views.map.onBackdrop(this::advise);
    views.onAnswer(
        () ->
            Optional.ofNullable(views.result())
                .ifPresent(it -> layers.follow(it.request().xquery())));
  }

  void connectToHost() {
    connectTo(host.server(), host.warehouse());
  }

  /** Whether the client has left a warehouse in its own process for another server. */
  boolean canReturnToHost() {
    return host.warehouse() != null && session.warehouse() == null;
  }

  void close() {
    session.close();
    jobs.close();
    report.close();
    status.close();
    views.map.close();
  }

  /** Shows an example, and runs it. */
  void openExample(HostProgram.Example example) {
    run(tabs.offer(example.title(), example.text()), MapPanel.Framing.FIT);
  }

  void replayEditor() {
    QueryEditor editor = tabs.current();
    replay.begin(
        new Replay(
            editor.title, editor.statements().stream().map(QueryEditor.Statement::text).toList()));
  }

  /** Takes files that were dropped on the window: queries to open, and data to load. */
  void receive(List<Path> files) {
    Map<Boolean, List<Path>> isQuery =
        files.stream()
            .collect(
                Collectors.partitioningBy(
                    file -> file.toString().matches("(?is).*\\.(g?xq|xquery)")));
    isQuery.getOrDefault(true, List.of()).forEach(tabs::open);
    loader.load(isQuery.getOrDefault(false, List.of()));
  }

  @Override
  public void show(Layer layer) {
    run(tabs.offer(layer.name(), QueryText.all(layer)), MapPanel.Framing.FIT);
  }

  @Override
  public void export(Layer layer, OutputFormat format) {
    exporter.layer(layer, format);
  }

  @Override
  public void drop(Layer layer) {
    String question =
        "Remove “%s” and its %s from the warehouse? This cannot be undone."
            .formatted(layer.name(), DisplayText.count(layer.features(), "feature"));
    if (dialogs.confirm("Drop Layer", question, "Drop")) {
      session.tell(client -> client.drop(layer.name()), () -> {});
    }
  }

  @Override
  public void insert(String text) {
    tabs.current().area.replaceSelection(text);
    tabs.current().area.requestFocusInWindow();
  }

  private void run() {
    tabs.current().toRun().ifPresent(statement -> runner.run(statement, MapPanel.Framing.FIT));
  }

  private void run(QueryEditor editor, MapPanel.Framing framing) {
    editor.atCaret().ifPresent(statement -> runner.run(statement, framing));
  }

  /** Moves the box of the query at the caret if it has one; else writes a new window query. */
  private void queryBox(String box) {
    QueryEditor editor = tabs.current();
    QueryEditor.Statement statement =
        editor.atCaret().orElse(new QueryEditor.Statement(editor, "", 0));
    List<Layer> all = session.news().layers();
    Optional<Layer> target =
        layers
            .selected()
            .or(
                () ->
                    all.stream().filter(it -> QueryText.mentions(statement.text(), it)).findFirst())
            .or(views.map.backdrop::top)
            .or(() -> all.stream().findFirst());
    if (target.isEmpty()) {
      return;
    }
    Layer layer = target.get();
    Optional<MatchResult> old = QueryText.onlyBox(statement.text());
    if (old.isPresent()
        && QueryText.mentions(statement.text(), layer)
        && QueryText.sameCrs(layer.crs(), views.map.crs())) {
      editor.rewrite(
          statement.start() + old.get().start(), statement.start() + old.get().end(), box);
    } else {
      editor =
          tabs.offer(layer.name() + " in a box", QueryText.window(layer, views.map.crs(), box));
    }
    run(editor, MapPanel.Framing.KEEP);
  }

  private void loadFiles() {
    loader.chooseFiles();
  }

  private void loadDemo() {
    loader.loadDemo(host, () -> examples.stream().findFirst().ifPresent(this::openExample));
  }

  private void askForServer() {
    FormDialog form = new FormDialog();
    String last =
        session.warehouse() == null ? session.address() : settings.text(Session.LAST_SERVER, "");
    JTextField address = form.add("Server", new JTextField(last), "http://localhost:8080/geocache");
    JPasswordField token = form.add("Token", new JPasswordField(), "If the server asks for one");
    if (form.ask(owner, "Connect to a Server", "Connect")) {
      String typedAddress = address.getText();
      String typedToken = new String(token.getPassword());
      jobs.start(
          call -> host.connect(typedAddress, typedToken),
          client -> connectTo(client, null),
          fault -> notice.warn(fault.getMessage(), connect));
    }
  }

  private void connectTo(GeoCacheClient client, @Nullable Path warehouse) {
    runner.cancel();
    status.stop();
    notice.clear();
    if (!client.address().toString().equals(session.address())) {
      views.show(null, MapPanel.Framing.KEEP);
      report.ready();
    }
    session.connect(client, warehouse);
  }

  /** Says on the map why it is blank, and what would fill it. */
  private void advise() {
    EmptyState emptyState = views.map.emptyState;
    Result result = views.result();
    if (result != null && result.rows().all().isEmpty()) {
      emptyState.say("The answer is empty", "The query ran, and nothing matched.");
    } else if (result != null && result.plot() == null && views.map.backdrop.chosen().isEmpty()) {
      emptyState.say("Nothing to draw", "The answer has no geometry. Its items are in the table.");
    } else if (result != null || !views.map.backdrop.chosen().isEmpty()) {
      emptyState.setVisible(false);
    } else if (session.lost()) {
      emptyState.say("Not connected", "The map needs a server.", connect);
    } else if (!session.online()) {
      emptyState.say("Connecting…", session.address());
    } else if (session.news().layers().isEmpty()) {
      emptyState.say(
          "The warehouse is empty", "Try the demo town, or drop your own files here.", demo, load);
    } else {
      emptyState.say("Nothing is drawn yet", "Tick a layer, double-click one, or run a query.");
    }
  }
}
