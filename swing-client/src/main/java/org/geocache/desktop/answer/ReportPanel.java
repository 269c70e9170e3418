package org.geocache.desktop.answer;

import com.formdev.flatlaf.util.ColorFunctions;
import com.formdev.flatlaf.util.ScaledEmptyBorder;
import com.formdev.flatlaf.util.UIScale;
import java.awt.BorderLayout;
import java.awt.Dimension;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.swing.Box;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JTextArea;
import javax.swing.JTextPane;
import javax.swing.SwingConstants;
import javax.swing.Timer;
import javax.swing.text.SimpleAttributeSet;
import javax.swing.text.StyleConstants;
import javax.swing.text.StyledDocument;
import org.geocache.desktop.widget.DisplayText;
import org.geocache.desktop.widget.RatioBar;
import org.geocache.desktop.widget.ScrollingColumn;
import org.geocache.desktop.widget.ThemeColour;
import org.geocache.desktop.widget.Widgets;
import org.geocache.soap.QueryReport;
import org.geocache.soap.QueryRequest;

/** What the cache did for the last query: its match, time and coverage, and the explanation. */
public final class ReportPanel {
  private static final String WARNING = "Warning: ";

  public final JPanel component = new JPanel(new BorderLayout());

  private final JLabel match = Widgets.styled(Widgets.named(new Chip(), "Match"), "semibold");
  private final JLabel summary = Widgets.named(Widgets.label(""), "Summary");
  private final JLabel share = Widgets.muted("");
  private final RatioBar coverage = new RatioBar(ThemeColour.PROBE, 70);
  private final JTextArea meaning = Widgets.named(Widgets.prose(""), "Outcome");
  private final JTextPane explanation =
      Widgets.named(Widgets.readOnly(new JTextPane()), "Explanation");
  private final Timer clock;
  private ThemeColour themeColour = ThemeColour.MUTED;
  private long started;

  public ReportPanel() {
    clock = new Timer(100, event -> summary.setText(elapsed()));
    summary.setBorder(Widgets.padding(0, 5));
    summary.setMinimumSize(new Dimension());
    share.setBorder(Widgets.padding(0, 6));
    component.add(
        Widgets.strip(
            SwingConstants.BOTTOM, match, summary, Box.createHorizontalGlue(), coverage, share),
        BorderLayout.NORTH);
    meaning.setBorder(new ScaledEmptyBorder(10, 12, 6, 12));
    explanation.setBorder(new ScaledEmptyBorder(0, 12, 10, 12));
    Widgets.themed(
        Widgets.styled(explanation, "medium"), it -> it.setForeground(ThemeColour.MUTED.color()));
    component.add(Widgets.scrolling(new ScrollingColumn(meaning, explanation)));
    ready();
  }

  public void ready() {
    say("Ready", ThemeColour.MUTED, "", "Run a query to see how the cache answered it.");
  }

  public void running() {
    started = System.nanoTime();
    say("Running", ThemeColour.ACCENT, "", "Waiting for the server. Esc cancels.");
    clock.start();
  }

  public void cancelled() {
    say("Cancelled", ThemeColour.MUTED, "after " + elapsed(), "The query was stopped.");
  }

  public void failed(String message) {
    say("Error", ThemeColour.ERROR, "", message);
  }

  /** {@code warnings} are the report's, with places as the editor counts them. */
  public void answered(Result result, List<String> warnings) {
    QueryReport report = result.report();
    boolean cached = result.request().mode() == QueryRequest.Mode.CACHED;
    String word = report.match();
    String shown = DisplayText.match(word);
    say(
        cached ? shown.substring(0, 1).toUpperCase(Locale.ROOT) + shown.substring(1) : "No cache",
        cached ? ThemeColour.ofMatch(word) : ThemeColour.MUTED,
        DisplayText.count(report.items(), "item") + " in " + DisplayText.millis(report.millis()),
        (cached ? meaningOf(word) : "The cache was neither read nor filled.")
            + " "
            + DisplayText.count(report.warehouseReads(), "warehouse read")
            + "; "
            + DisplayText.millis(result.waitedMillis())
            + " with the map and the transfer.");
    explain(
        Stream.concat(warnings.stream().map(line -> WARNING + line), report.explanation().stream())
            .toList());
    if (cached && !word.equals("bypass") && report.items() > 0) {
      coverage.set(report.coverage(), ThemeColour.REMAINDER);
      coverage.setVisible(true);
      share.setText(DisplayText.percent(report.coverage()) + " cached");
    }
  }

  public void close() {
    clock.stop();
  }

  /** Turns each line's leading spaces into an indent that its wrapped lines keep. */
  private void explain(List<String> lines) {
    explanation.setText(lines.stream().map(String::strip).collect(Collectors.joining("\n")));
    StyledDocument document = explanation.getStyledDocument();
    int offset = 0;
    for (String line : lines) {
      SimpleAttributeSet paragraph = new SimpleAttributeSet();
      int depth = line.length() - line.stripLeading().length();
      StyleConstants.setLeftIndent(paragraph, UIScale.scale(7f * depth));
      StyleConstants.setSpaceAbove(paragraph, UIScale.scale(4f));
      document.setParagraphAttributes(offset, 1, paragraph, false);
      SimpleAttributeSet ink = new SimpleAttributeSet();
      if (line.startsWith(WARNING)) {
        StyleConstants.setForeground(ink, ThemeColour.WARNING.color());
      }
      document.setCharacterAttributes(offset, line.strip().length(), ink, true);
      offset += line.strip().length() + 1;
    }
  }

  private static String meaningOf(String match) {
    return switch (match) {
      case "exact" -> "The cache held this very query.";
      case "containing" -> "The cache held all that the query needs.";
      case "contained" -> "Cached regions lay inside the query; the warehouse gave the rest.";
      case "overlapping" -> "The cache held a part; the warehouse gave the rest.";
      case "disjoint" -> "No cached region helped; the warehouse gave everything.";
      default -> "eXist ran the query whole.";
    };
  }

  private String elapsed() {
    return String.format(Locale.ROOT, "%.1f s", (System.nanoTime() - started) / 1e9);
  }

  private void say(String word, ThemeColour newColour, String figures, String sentence) {
    clock.stop();
    themeColour = newColour;
    match.setText(word);
    summary.setText(figures);
    meaning.setText(sentence);
    explanation.setText("");
    coverage.setVisible(false);
    share.setText("");
    match.repaint();
  }

  /** A word on a tinted pill. */
  private final class Chip extends JLabel {
    private static final long serialVersionUID = 1;

    Chip() {
      Widgets.literal(this).setBorder(Widgets.padding(3, 10));
    }

    @Override
    protected void paintComponent(Graphics graphics) {
      Graphics2D g = Widgets.smooth(graphics);
      g.setColor(ThemeColour.fade(themeColour.color(), 0.17));
      g.fillRoundRect(0, 0, getWidth(), getHeight(), getHeight(), getHeight());
      g.dispose();
      setForeground(ColorFunctions.mix(themeColour.color(), ThemeColour.TEXT.color(), 0.75f));
      super.paintComponent(graphics);
    }
  }
}
