package org.geocache.desktop.shell;

import com.formdev.flatlaf.FlatClientProperties;
import com.formdev.flatlaf.util.UIScale;
import java.awt.BorderLayout;
import java.awt.Dimension;
import java.awt.Frame;
import java.awt.Graphics2D;
import java.awt.GraphicsEnvironment;
import java.awt.Rectangle;
import java.awt.datatransfer.DataFlavor;
import java.awt.datatransfer.UnsupportedFlavorException;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import java.awt.geom.RoundRectangle2D;
import java.awt.image.BufferedImage;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.Box;
import javax.swing.JComponent;
import javax.swing.JFrame;
import javax.swing.JPanel;
import javax.swing.JSplitPane;
import javax.swing.JTabbedPane;
import javax.swing.KeyStroke;
import javax.swing.SwingUtilities;
import javax.swing.Timer;
import javax.swing.TransferHandler;
import javax.swing.WindowConstants;
import org.geocache.desktop.session.HostProgram;
import org.geocache.desktop.session.Settings;
import org.geocache.desktop.widget.Theme;
import org.geocache.desktop.widget.ThemeColour;
import org.geocache.desktop.widget.Widgets;

/** Lays the panels out in a frame, and remembers how the user arranged them. */
public final class MainWindow {
  public static final String DARK = "dark";
  private static final int SAVE_MILLIS = 30_000;

  /** A divider, and where it starts as a share of its pane, in thousandths. */
  private record Split(String key, JSplitPane pane, int usual) {
    int length() {
      return pane.getOrientation() == JSplitPane.HORIZONTAL_SPLIT
          ? pane.getWidth()
          : pane.getHeight();
    }
  }

  private final JFrame frame = new JFrame("GeoCache");
  private final JTabbedPane panels = Widgets.named(new JTabbedPane(), "Panels");

  /** From the inside out. */
  private final List<Split> splits = new ArrayList<>();

  private final Settings settings;
  private final Workbench bench;
  private final Runnable whenClosed;
  private final Timer saver;
  private boolean closed;

  public MainWindow(
      HostProgram host,
      List<HostProgram.Example> examples,
      Settings settings,
      Runnable whenClosed) {
    this.settings = settings;
    this.whenClosed = whenClosed;
    bench = new Workbench(host, examples, settings, frame);
    saver = new Timer(SAVE_MILLIS, event -> save());
  }

  public void open() {
    Menus menus = new Menus(bench, this::switchTheme, this::close);
    JPanel top = new JPanel(new BorderLayout());
    top.add(menus.toolBar(), BorderLayout.NORTH);
    top.add(bench.notice);
    frame.setJMenuBar(menus.menuBar());
    frame.add(top, BorderLayout.NORTH);
    frame.add(body());
    frame.add(bench.status.component, BorderLayout.SOUTH);
    frame.setIconImages(Stream.of(16, 32, 64, 128).map(MainWindow::logo).toList());
    frame.setTransferHandler(new FileDrop());
    frame.setDefaultCloseOperation(WindowConstants.DO_NOTHING_ON_CLOSE);
    frame.addWindowListener(
        new WindowAdapter() {
          @Override
          public void windowClosing(WindowEvent event) {
            close();
          }
        });
    restoreLayout();
    frame.setVisible(true);
    bench.tabs.current().area.requestFocusInWindow();
    bench.connectToHost();
    String problem = settings.problem();
    if (problem != null) {
      bench.notice.warn(problem);
    }
    saver.start();
  }

  public void close() {
    if (!closed) {
      closed = true;
      saver.stop();
      remember();
      bench.close();
      frame.dispose();
      whenClosed.run();
    }
  }

  private JComponent body() {
    JComponent tableTools = bench.views.table.tools();
    JComponent xmlTools = bench.views.xml.tools();
    JComponent cacheTools = Widgets.captionedTool(bench.cache.clear);
    List<JComponent> tools = List.of(tableTools, xmlTools, cacheTools, bench.replay.tools());
    panels.addTab("Table", bench.views.table.component);
    panels.addTab("XML", bench.views.xml.component);
    panels.addTab("Cache", bench.cache.component);
    panels.addTab("Replay", bench.replay.component);
    JPanel corner = Widgets.row(0, Box.createHorizontalGlue());
    corner.setBorder(Widgets.padding(0, 8));
    tools.forEach(corner::add);
    panels.putClientProperty(FlatClientProperties.TABBED_PANE_TRAILING_COMPONENT, corner);
    Runnable showTools =
        () ->
            IntStream.range(0, tools.size())
                .forEach(i -> tools.get(i).setVisible(i == panels.getSelectedIndex()));
    panels.addChangeListener(event -> showTools.run());
    panels.setSelectedIndex(Math.floorMod(settings.number("panel", 0), tools.size()));
    showTools.run();

    JComponent side =
        split("layers", false, bench.layers.component, bench.views.inspector.component, 0.6, 630);
    JComponent query =
        split("editor", false, bench.tabs.component, bench.report.component, 0.5, 470);
    JComponent upper = split("query", true, query, bench.views.map.component, 0.3, 420);
    JComponent main = split("map", false, upper, panels, 0.75, 700);
    return split("side", true, side, main, 0, 185);
  }

  private JSplitPane split(
      String key, boolean beside, JComponent first, JComponent second, double weight, int usual) {
    first.setMinimumSize(UIScale.scale(new Dimension(120, 70)));
    second.setMinimumSize(first.getMinimumSize());
    int orientation = beside ? JSplitPane.HORIZONTAL_SPLIT : JSplitPane.VERTICAL_SPLIT;
    JSplitPane pane = new JSplitPane(orientation, true, first, second);
    pane.setResizeWeight(weight);
    // A split pane takes F8 for itself, which steps through a replay.
    pane.getInputMap(JComponent.WHEN_ANCESTOR_OF_FOCUSED_COMPONENT)
        .put(KeyStroke.getKeyStroke("F8"), "none");
    splits.add(new Split("split." + key, pane, usual));
    return pane;
  }

  private void restoreLayout() {
    GraphicsEnvironment screens = GraphicsEnvironment.getLocalGraphicsEnvironment();
    Rectangle room = screens.getMaximumWindowBounds();
    int width = Math.min(room.width, UIScale.scale(1500));
    int height = Math.min(room.height, UIScale.scale(940));
    Rectangle usual =
        new Rectangle(
            room.x + (room.width - width) / 2, room.y + (room.height - height) / 2, width, height);
    Rectangle last =
        new Rectangle(
            settings.number("window.x", 0),
            settings.number("window.y", 0),
            Math.min(16_000, settings.number("window.width", 0)),
            Math.min(16_000, settings.number("window.height", 0)));
    // The screen that it was last on may be gone.
    boolean reachable =
        !last.isEmpty()
            && Arrays.stream(screens.getScreenDevices())
                .map(screen -> screen.getDefaultConfiguration().getBounds())
                .anyMatch(bounds -> bounds.contains(last.getCenterX(), last.getY() + 10));
    frame.setMinimumSize(UIScale.scale(new Dimension(760, 480)));
    frame.setBounds(reachable ? last : usual);
    frame.addNotify();
    frame.validate();
    for (int i = splits.size() - 1; i >= 0; i--) {
      Split split = splits.get(i);
      int share = Math.max(50, Math.min(950, settings.number(split.key(), split.usual())));
      split.pane().setDividerLocation(Math.round(split.length() * share / 1000f));
      frame.validate();
    }
    if (settings.flag("window.maximized", false)) {
      frame.setExtendedState(Frame.MAXIMIZED_BOTH);
    }
  }

  private void remember() {
    boolean maximized = (frame.getExtendedState() & Frame.MAXIMIZED_BOTH) == Frame.MAXIMIZED_BOTH;
    settings.put("window.maximized", maximized);
    if (!maximized) {
      settings.put("window.x", frame.getX());
      settings.put("window.y", frame.getY());
      settings.put("window.width", frame.getWidth());
      settings.put("window.height", frame.getHeight());
    }
    for (Split split : splits) {
      settings.put(
          split.key(), Math.round(1000f * split.pane().getDividerLocation() / split.length()));
    }
    settings.put("panel", panels.getSelectedIndex());
    bench.tabs.remember(settings);
  }

  /** Saves now and then, so that a crash loses little of what was typed. */
  private void save() {
    remember();
    bench.jobs.start(
        call -> settings.save(),
        saved -> {},
        fault -> {
          saver.stop();
          bench.notice.warn(
              "The layout and unsaved queries cannot be remembered. " + fault.getMessage());
        });
  }

  private void switchTheme() {
    Theme.current().other().apply();
    settings.put(DARK, Theme.current() == Theme.DARK);
  }

  private static BufferedImage logo(int size) {
    BufferedImage image = new BufferedImage(size, size, BufferedImage.TYPE_INT_ARGB);
    Graphics2D g = Widgets.smooth(image.getGraphics());
    g.scale(size / 16.0, size / 16.0);
    g.setColor(ThemeColour.REMAINDER.in(Theme.LIGHT));
    g.fill(new RoundRectangle2D.Float(5, 5, 10, 10, 4, 4));
    g.setColor(ThemeColour.PROBE.in(Theme.LIGHT));
    g.fill(new RoundRectangle2D.Float(1, 1, 10, 10, 4, 4));
    g.dispose();
    return image;
  }

  /** Takes files that are dropped anywhere on the window. */
  private final class FileDrop extends TransferHandler {
    private static final long serialVersionUID = 1;

    @Override
    public boolean canImport(TransferSupport support) {
      boolean files = support.isDataFlavorSupported(DataFlavor.javaFileListFlavor);
      if (files && support.isDrop() && (support.getSourceDropActions() & COPY) != 0) {
        // After a move, the file manager would delete the user's files.
        support.setDropAction(COPY);
        return true;
      }
      return files && !support.isDrop();
    }

    @Override
    public boolean importData(TransferSupport support) {
      try {
        List<?> dropped =
            (List<?>) support.getTransferable().getTransferData(DataFlavor.javaFileListFlavor);
        List<Path> files = dropped.stream().map(file -> ((File) file).toPath()).toList();
        // The other program waits until this returns, so the dialog must come later.
        SwingUtilities.invokeLater(() -> bench.receive(files));
        return true;
      } catch (UnsupportedFlavorException | IOException e) {
        bench.notice.warn("The dropped files cannot be read: " + e.getMessage());
        return false;
      }
    }
  }
}
