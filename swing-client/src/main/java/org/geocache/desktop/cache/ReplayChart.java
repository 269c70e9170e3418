package org.geocache.desktop.cache;

import com.formdev.flatlaf.util.UIScale;
import java.awt.BasicStroke;
import java.awt.Paint;
import java.awt.geom.Line2D;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.text.NumberFormat;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import javax.swing.UIManager;
import org.geocache.desktop.widget.ThemeColour;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.DatasetRenderingOrder;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.StandardXYBarPainter;
import org.jfree.chart.renderer.xy.XYBarRenderer;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;

/** Each query's time as a bar in the colour of its match, and the hit ratio so far as a line. */
final class ReplayChart {
  /** Where the bars start on the logarithmic axis, in milliseconds. */
  private static final double FLOOR = 0.1;

  /** A short workload leaves room beside its bars, which would otherwise be blocks. */
  private static final int FEWEST_SLOTS = 12;

  private ReplayChart() {}

  /** The chart of a replay in the current theme. */
  static JFreeChart of(Replay replay) {
    List<Replay.Step> done = List.copyOf(replay.done());
    XYSeries times = new XYSeries("Time");
    XYSeries ratio = new XYSeries("Hit ratio");
    double longest = 10;
    int hits = 0;
    for (Replay.Step step : done) {
      double millis = Math.max(1.3 * FLOOR, Objects.requireNonNull(step.report()).millis());
      longest = Math.max(longest, millis);
      hits += step.hit() ? 1 : 0;
      times.add(step.number(), millis, false);
      ratio.add(step.number(), (double) hits / step.number(), false);
    }
    NumberAxis numbers = styled(new NumberAxis());
    numbers.setRange(0.4, Math.max(FEWEST_SLOTS, replay.steps().size()) + 0.6);
    numbers.setStandardTickUnits(NumberAxis.createIntegerTickUnits(Locale.ROOT));
    XYPlot plot = new XYPlot(new XYSeriesCollection(times), numbers, timeAxis(longest), bars(done));

    NumberAxis shares = styled(new NumberAxis());
    shares.setRange(0, 1.04);
    shares.setTickUnit(new NumberTickUnit(0.25, NumberFormat.getPercentInstance(Locale.ROOT)));
    shares.setTickLabelPaint(ThemeColour.ACCENT.color());
    XYLineAndShapeRenderer line = new XYLineAndShapeRenderer(true, false);
    line.setSeriesPaint(0, ThemeColour.ACCENT.color());
    line.setSeriesStroke(
        0, new BasicStroke(UIScale.scale(1.8f), BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
    plot.setRangeAxis(1, shares);
    plot.setDataset(1, new XYSeriesCollection(ratio));
    plot.setRenderer(1, line);
    plot.mapDatasetToRangeAxis(1, 1);
    plot.setDatasetRenderingOrder(DatasetRenderingOrder.FORWARD);
    plot.setBackgroundPaint(null);
    plot.setOutlineVisible(false);
    plot.setDomainGridlinesVisible(false);
    plot.setRangeGridlinePaint(ThemeColour.RULE.color());
    plot.setRangeGridlineStroke(new BasicStroke(1));
    plot.setFixedLegendItems(legend());

    JFreeChart chart = new JFreeChart(null, null, plot, true);
    chart.setBackgroundPaint(ThemeColour.SURFACE.color());
    chart.setPadding(new RectangleInsets(4, 2, 2, 2));
    chart.getLegend().setPosition(RectangleEdge.TOP);
    chart.getLegend().setBackgroundPaint(null);
    chart.getLegend().setItemFont(UIManager.getFont("small.font"));
    chart.getLegend().setItemPaint(ThemeColour.MUTED.color());
    chart.getLegend().setItemLabelPadding(new RectangleInsets(2, 2, 2, 10));
    return chart;
  }

  private static LogAxis timeAxis(double longest) {
    LogAxis axis = styled(new LogAxis());
    axis.setRange(FLOOR, 1.5 * longest);
    axis.setTickUnit(new NumberTickUnit(1));
    axis.setNumberFormatOverride(
        new DecimalFormat("#,##0.# ms", DecimalFormatSymbols.getInstance(Locale.ROOT)));
    return axis;
  }

  private static XYBarRenderer bars(List<Replay.Step> done) {
    XYBarRenderer bars =
        new XYBarRenderer(done.size() > 150 ? 0 : 0.25) {
          @Override
          public Paint getItemPaint(int series, int item) {
            return ThemeColour.ofMatch(done.get(item).match()).color();
          }
        };
    bars.setBase(FLOOR);
    bars.setBarPainter(new StandardXYBarPainter());
    bars.setShadowVisible(false);
    return bars;
  }

  private static LegendItemCollection legend() {
    LegendItemCollection legend = new LegendItemCollection();
    legend.add(new LegendItem("cached", ThemeColour.PROBE.color()));
    legend.add(new LegendItem("in part", ThemeColour.PARTIAL.color()));
    legend.add(new LegendItem("warehouse", ThemeColour.REMAINDER.color()));
    legend.add(new LegendItem("bypass", ThemeColour.MUTED.color()));
    Line2D stroke = new Line2D.Float(-6, 0, 6, 0);
    legend.add(
        new LegendItem(
            "hit ratio", null, null, null, stroke, new BasicStroke(2), ThemeColour.ACCENT.color()));
    return legend;
  }

  private static <T extends ValueAxis> T styled(T axis) {
    axis.setTickLabelFont(UIManager.getFont("small.font"));
    axis.setTickLabelPaint(ThemeColour.MUTED.color());
    axis.setAxisLineVisible(false);
    axis.setTickMarksVisible(false);
    return axis;
  }
}
