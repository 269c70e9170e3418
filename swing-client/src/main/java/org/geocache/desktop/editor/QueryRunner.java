package org.geocache.desktop.editor;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import javax.swing.Action;
import javax.swing.JComboBox;
import org.geocache.desktop.answer.AnswerViews;
import org.geocache.desktop.answer.ReportPanel;
import org.geocache.desktop.answer.Result;
import org.geocache.desktop.map.MapPanel;
import org.geocache.desktop.session.Session;
import org.geocache.desktop.widget.LineIcon;
import org.geocache.desktop.widget.Widgets;
import org.geocache.soap.Call;
import org.geocache.soap.GeoCacheFault;
import org.geocache.soap.Layer;
import org.geocache.soap.QueryReport;
import org.geocache.soap.QueryRequest;
import org.jspecify.annotations.Nullable;

/** Runs one query at a time, and hands its answer or its error to the panels. */
public final class QueryRunner {
  public final Action cancel;
  public final JComboBox<String> mode =
      Widgets.named(
          new JComboBox<>(new String[] {"With cache", "No cache", "Plain eXist"}), "Mode");

  private static final List<QueryRequest.Mode> MODES =
      List.of(QueryRequest.Mode.CACHED, QueryRequest.Mode.NO_CACHE, QueryRequest.Mode.PLAIN);

  private final Session session;
  private final ReportPanel report;
  private final AnswerViews views;
  private final History history;
  private @Nullable Call running;
  private Runnable whenCancelled = () -> {};

  public QueryRunner(Session session, ReportPanel report, AnswerViews views, History history) {
    this.session = session;
    this.report = report;
    this.views = views;
    this.history = history;
    cancel = Widgets.keyed("ESCAPE", Widgets.action("Cancel", LineIcon.STOP, this::cancel));
    cancel.setEnabled(false);
    mode.setMaximumSize(mode.getPreferredSize());
    mode.setToolTipText("How the server answers. The answer is the same in all three.");
  }

  /** Runs a query of the editor's, and marks its error or its advice there. */
  public void run(QueryEditor.Statement statement, MapPanel.Framing framing) {
    history.add(statement.text());
    statement.editor().clearError();
    Consumer<GeoCacheFault> mark =
        fault ->
            statement
                .editor()
                .markError(statement, fault.line(), fault.column(), fault.getMessage())
                .ifPresent(place -> report.failed(place + ": " + fault.getMessage()));
    QueryRequest query = QueryRequest.of(statement.text());
    for (Map.Entry<String, Object> variable :
        statement.editor().variables.values(statement.text()).entrySet()) {
      query = query.withVariable(variable.getKey(), variable.getValue());
    }
    run(
        query,
        framing,
        warning -> statement.editor().markAdvice(statement, warning),
        answered -> {},
        mark,
        () -> {});
  }

  /** Runs a query in place of any that is running. Exactly one of the three is told the end. */
  public void run(
      String text,
      MapPanel.Framing framing,
      Consumer<QueryReport> answered,
      Consumer<GeoCacheFault> failed,
      Runnable cancelled) {
    run(QueryRequest.of(text), framing, warning -> warning, answered, failed, cancelled);
  }

  private void run(
      QueryRequest query,
      MapPanel.Framing framing,
      UnaryOperator<String> placed,
      Consumer<QueryReport> answered,
      Consumer<GeoCacheFault> failed,
      Runnable cancelled) {
    cancel();
    report.running();
    cancel.setEnabled(true);
    whenCancelled = cancelled;
    QueryRequest.Mode chosen = MODES.get(mode.getSelectedIndex());
    List<Layer> layers = session.news().layers();
    running =
        session.ask(
            client -> Result.fetch(client, query.withMode(chosen), layers),
            result -> {
              ended();
              report.answered(result, result.report().warnings().stream().map(placed).toList());
              views.show(result, framing);
              session.refresh();
              answered.accept(result.report());
            },
            fault -> {
              ended();
              report.failed(Session.explain(fault));
              // What the panels say of the last answer would be taken for this query's.
              views.show(null, MapPanel.Framing.KEEP);
              if (Session.isOfConnection(fault)) {
                session.report(fault);
              }
              failed.accept(fault);
            });
  }

  public void cancel() {
    if (running != null) {
      running.cancel();
      ended();
      report.cancelled();
      whenCancelled.run();
    }
  }

  private void ended() {
    running = null;
    cancel.setEnabled(false);
  }
}
