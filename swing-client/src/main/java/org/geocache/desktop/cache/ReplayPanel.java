package org.geocache.desktop.cache;

import java.awt.BorderLayout;
import java.awt.Dimension;
import java.awt.GridLayout;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import javax.swing.Action;
import javax.swing.JCheckBox;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JTabbedPane;
import javax.swing.Timer;
import org.geocache.desktop.editor.QueryRunner;
import org.geocache.desktop.editor.QueryTabs;
import org.geocache.desktop.map.MapPanel;
import org.geocache.desktop.session.BackgroundJobs;
import org.geocache.desktop.session.FileDialogs;
import org.geocache.desktop.session.Session;
import org.geocache.desktop.widget.DataTable;
import org.geocache.desktop.widget.DisplayText;
import org.geocache.desktop.widget.LineIcon;
import org.geocache.desktop.widget.ThemeColour;
import org.geocache.desktop.widget.Widgets;
import org.geocache.gxq.QueryFile;
import org.geocache.soap.GeoCacheClient;
import org.geocache.soap.QueryReport;
import org.jfree.chart.ChartPanel;
import org.jspecify.annotations.Nullable;

/** Runs a {@code .gxq} workload a query at a time or to its end, and charts what the cache did. */
public final class ReplayPanel {
  public final JPanel component = new JPanel(new GridLayout(1, 2));
  public final Action open;
  public final Action step;
  public final Action play;

  private final Session session;
  private final BackgroundJobs jobs;
  private final QueryRunner runner;
  private final Action pause;
  private final Action rewind;
  private final JLabel summary = Widgets.named(Widgets.muted(""), "Replay summary");
  private final JCheckBox emptyFirst = new JCheckBox("Empty the cache first", true);
  private final DataTable grid = new DataTable("Replayed queries");
  private final DataTable.Model<Replay.Step> steps =
      new DataTable.Model<>(
          List.of(
              DataTable.Column.ofCount("#", Replay.Step::number),
              DataTable.Column.<Replay.Step>ofText("Match", it -> DisplayText.match(it.match()))
                  .dotted(it -> it.report() == null ? null : ThemeColour.ofMatch(it.match())),
              figure("Items", report -> (double) report.items(), n -> DisplayText.count((long) n)),
              figure("Cached", QueryReport::coverage, DisplayText::percent),
              figure("Time", QueryReport::millis, DisplayText::millis),
              DataTable.Column.ofText("Query", ReplayPanel::describe)),
          List.of());
  private final JPanel chartRoom = Widgets.surface(new JPanel(new BorderLayout()));
  private final Timer charting;
  private @Nullable ChartPanel chart;
  private Replay replay = new Replay("", List.of());
  private boolean playing;
  private boolean waiting;

  public ReplayPanel(
      Session session,
      BackgroundJobs jobs,
      QueryRunner runner,
      QueryTabs tabs,
      FileDialogs dialogs) {
    this.session = session;
    this.jobs = jobs;
    this.runner = runner;
    open =
        Widgets.action(
            "Open Workload…",
            LineIcon.OPEN,
            () ->
                dialogs.open("Replay", "Workloads", "gxq").stream()
                    .findFirst()
                    .ifPresent(this::read));
    step = Widgets.keyed("F8", Widgets.action("Step", LineIcon.STEP, () -> advance(false)));
    play = Widgets.keyed("F9", Widgets.action("Play", LineIcon.RUN, () -> advance(true)));
    pause = Widgets.action("Pause", LineIcon.STOP, runner::cancel);
    rewind = Widgets.action("Rewind", LineIcon.REWIND, () -> begin(replay.rewound()));
    charting = Widgets.delayed(150, this::chart);
    grid.showModel(steps);
    grid.setWidths(48, 112, 64, 72, 72, 0);
    grid.whenEmpty("Open a .gxq file to replay its queries.");
    Widgets.onDoubleClick(
        grid,
        event -> {
          if (grid.selectedModelRow() >= 0) {
            Replay.Step chosen = steps.rows().get(grid.selectedModelRow());
            tabs.offer("Query " + chosen.number(), chosen.text());
          }
        });
    emptyFirst.setOpaque(false);
    summary.setBorder(Widgets.padding(0, 8));
    component.add(Widgets.scrolling(grid));
    component.add(Widgets.ruled(chartRoom));
    Widgets.themed(component, it -> update());
  }

  private static DataTable.Column<Replay.Step> figure(
      String name, ToDoubleFunction<QueryReport> value, DoubleFunction<String> text) {
    return DataTable.Column.ofNumber(
        name,
        it ->
            it.report() == null || it.match().equals("error")
                ? -1
                : value.applyAsDouble(it.report()),
        n -> n < 0 ? "" : text.apply(n));
  }

  private static String describe(Replay.Step step) {
    QueryReport report = step.report();
    return report != null && step.match().equals("error")
        ? report.explanation().get(0)
        : step.text();
  }

  /** The summary and the controls, for the tab's heading. */
  public JComponent tools() {
    summary.setMinimumSize(new Dimension());
    return Widgets.row(
        3,
        summary,
        emptyFirst,
        Widgets.tool(rewind),
        Widgets.tool(step),
        Widgets.tool(play),
        Widgets.tool(pause),
        Widgets.captionedTool(open));
  }

  private void read(Path file) {
    jobs.start(
        call -> QueryFile.split(QueryFile.read(file)).stream().map(QueryFile.Entry::text).toList(),
        queries -> begin(new Replay(String.valueOf(file.getFileName()), queries)),
        session::report);
  }

  /** Takes a workload in place of the present one, and brings this panel to the front. */
  public void begin(Replay fresh) {
    if (waiting) {
      runner.cancel();
    }
    replay = fresh;
    steps.setRows(fresh.steps());
    if (component.getParent() instanceof JTabbedPane tabs) {
      tabs.setSelectedComponent(component);
    }
    update();
  }

  private void advance(boolean toTheEnd) {
    playing = toTheEnd;
    if (replay.done().isEmpty() && emptyFirst.isSelected()) {
      session.tell(GeoCacheClient::clearCache, this::runNext);
    } else {
      runNext();
    }
  }

  private void runNext() {
    if (waiting || replay.finished()) {
      return;
    }
    runner.run(
        replay.next().text(),
        playing ? MapPanel.Framing.WIDEN : MapPanel.Framing.FIT,
        report -> {
          replay.answered(report);
          stepped();
        },
        fault -> {
          if (Session.isOfConnection(fault)) {
            halt();
          } else {
            replay.failed(fault.getMessage());
            stepped();
          }
        },
        this::halt);
    waiting = true;
    update();
  }

  private void stepped() {
    int row = replay.done().size() - 1;
    steps.fireTableRowsUpdated(row, row);
    BitSet latest = new BitSet();
    latest.set(row);
    grid.selectModelRows(latest);
    halt();
    if (playing) {
      runNext();
    }
  }

  private void halt() {
    waiting = false;
    update();
  }

  private void update() {
    step.setEnabled(!waiting && !replay.finished());
    play.setEnabled(step.isEnabled());
    pause.setEnabled(waiting);
    rewind.setEnabled(!replay.done().isEmpty());
    summary.setText(replay.name.isEmpty() ? "" : replay.name + ": " + replay.summary());
    if (!replay.name.isEmpty() && !charting.isRunning()) {
      charting.start();
    }
  }

  // The chart library is loaded with the first workload, not with the window.
  private void chart() {
    if (chart == null) {
      chart = new ChartPanel(null, false);
      chart.setPopupMenu(null);
      chart.setMinimumDrawWidth(0);
      chart.setMinimumDrawHeight(0);
      chart.setMaximumDrawWidth(Integer.MAX_VALUE);
      chart.setMaximumDrawHeight(Integer.MAX_VALUE);
      chartRoom.add(Widgets.named(chart, "Replay chart"));
      chartRoom.revalidate();
    }
    chart.setChart(ReplayChart.of(replay));
    chart.setMouseZoomable(false);
  }
}
