package org.geocache.cli.command;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.jfree.chart.ChartUtils;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYErrorRenderer;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.xy.YIntervalSeries;
import org.jfree.data.xy.YIntervalSeriesCollection;

/** A line chart with error bars, saved as PNG. It needs no display. */
public final class LineChart {
  /** Okabe and Ito's colours, which colour-blind readers can tell apart. */
  private static final int[] COLOURS = {
    0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x000000
  };

  private final String title;
  private final String xLabel;
  private final String yLabel;
  private final Map<String, YIntervalSeries> series = new LinkedHashMap<>();
  private double logBase;

  public LineChart(String title, String xLabel, String yLabel) {
    this.title = title;
    this.xLabel = xLabel;
    this.yLabel = yLabel;
  }

  /** Makes the x axis logarithmic, with a tick at each power of {@code base}. */
  public void logarithmicX(double base) {
    logBase = base;
  }

  public void add(String line, double x, double y) {
    add(line, x, y, y, y);
  }

  /** Adds a point with a bar from {@code low} to {@code high}. Lines keep their first order. */
  public void add(String line, double x, double y, double low, double high) {
    series.computeIfAbsent(line, YIntervalSeries::new).add(x, y, low, high);
  }

  public void save(Path png) throws IOException {
    YIntervalSeriesCollection data = new YIntervalSeriesCollection();
    XYErrorRenderer renderer = new XYErrorRenderer();
    renderer.setDrawXError(false);
    renderer.setDefaultLinesVisible(true);
    renderer.setErrorStroke(new BasicStroke(1));
    for (YIntervalSeries line : series.values()) {
      int index = data.getSeriesCount();
      data.addSeries(line);
      renderer.setSeriesPaint(index, new Color(COLOURS[index % COLOURS.length]));
      renderer.setSeriesStroke(index, new BasicStroke(2));
    }
    XYPlot plot = new XYPlot(data, styled(xAxis()), styled(new NumberAxis(yLabel)), renderer);
    plot.setDomainGridlinePaint(Color.LIGHT_GRAY);
    plot.setRangeGridlinePaint(Color.LIGHT_GRAY);
    plot.setOutlineVisible(false);
    JFreeChart chart = new JFreeChart(title, font(Font.BOLD, 17), plot, true);
    chart.setBackgroundPaint(Color.WHITE);
    chart.setPadding(new RectangleInsets(10, 8, 8, 16));
    chart.getLegend().setItemFont(font(Font.PLAIN, 14));
    try (OutputStream out = Files.newOutputStream(png)) {
      ChartUtils.writeChartAsPNG(out, chart, 800, 500);
    }
  }

  private ValueAxis xAxis() {
    if (logBase == 0) {
      NumberAxis axis = new NumberAxis(xLabel);
      axis.setAutoRangeIncludesZero(false);
      return axis;
    }
    LogAxis axis = new LogAxis(xLabel);
    axis.setBase(logBase);
    axis.setTickUnit(new NumberTickUnit(1));
    axis.setMinorTickMarksVisible(false);
    axis.setNumberFormatOverride(
        new DecimalFormat("#,##0.####", DecimalFormatSymbols.getInstance(Locale.ROOT)));
    return axis;
  }

  private static ValueAxis styled(ValueAxis axis) {
    axis.setLabelFont(font(Font.PLAIN, 14));
    axis.setTickLabelFont(font(Font.PLAIN, 12));
    return axis;
  }

  private static Font font(int style, int size) {
    return new Font(Font.SANS_SERIF, style, size);
  }
}
