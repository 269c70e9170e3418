package org.geocache.cli.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.geocache.cli.serve.WindowDriver.eventually;
import static org.geocache.cli.serve.WindowDriver.look;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.awt.AWTException;
import java.awt.GraphicsEnvironment;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.event.KeyEvent;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JTable;
import javax.swing.JTextArea;
import javax.swing.JTree;
import javax.swing.table.JTableHeader;
import org.fife.ui.rsyntaxtextarea.SquiggleUnderlineHighlightPainter;
import org.geocache.cli.Cli;
import org.geocache.cli.backend.CacheOptions;
import org.geocache.cli.backend.LocalBackend;
import org.geocache.server.GeoCacheServer;
import org.geocache.warehouse.store.Warehouse;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Drives the real window, with the real pointer and keys, against a real server. */
class GuiCommandTest {
  private static final int PROBE = 0x0b9482;
  private static final int REMAINDER = 0xe8730c;
  private static final int SELECTED = 0x2563eb;
  private static final String WELLS = "doc('wells.xml')/wells/Object";

  /** The legend and the scale bar lie in this many pixels at the foot of the map. */
  private static final int KEY_HEIGHT = 100;

  @TempDir Path folder;

  private final Deque<AutoCloseable> open = new ArrayDeque<>();
  private final List<String> serverLog = new CopyOnWriteArrayList<>();
  private WindowDriver window;
  private LocalBackend local;
  private GeoCacheServer server;
  private CompletableFuture<Cli> gui;

  @BeforeEach
  void needsADisplay() throws AWTException {
    assumeFalse(GraphicsEnvironment.isHeadless(), "there is no display; run Maven under xvfb-run");
    window = new WindowDriver();
  }

  @AfterEach
  void closeAll() throws Exception {
    try {
      if (gui != null) {
        closeWindow();
      }
    } finally {
      for (AutoCloseable each : open) {
        each.close();
      }
    }
  }

  private Path wells() throws IOException {
    return Files.writeString(
        folder.resolve("wells.csv"),
        """
        name,depth,WKT
        West,100,POINT (1000 5000)
        <html><b>Middle,9,POINT (2000 5100)
        East,20,POINT (3000 5000)
        """);
  }

  private void serveWells() throws IOException {
    Cli.ok("load", wells(), "--crs", "EPSG:32631", "--db", folder.resolve("db"));
    local = new LocalBackend(Warehouse.open(folder.resolve("db")), new CacheOptions());
    open.push(local);
    startServer(0);
    open.push(() -> server.close());
  }

  private void startServer(int port) throws IOException {
    server =
        GeoCacheServer.on(local.warehouse(), local.engine()).port(port).log(serverLog::add).start();
  }

  private void openOnWells() throws IOException {
    serveWells();
    openWindow("--server", server.address(), "--token", server.token());
    eventually(() -> assertThat(mapState()).isEqualTo("3 shapes drawn"));
  }

  private void openWindow(Object... options) {
    Object[] args =
        Stream.concat(
                Stream.of("gui", "--settings", folder.resolve("settings")), Stream.of(options))
            .toArray();
    gui = CompletableFuture.supplyAsync(() -> Cli.run(args), job -> new Thread(job).start());
    map();
  }

  private void closeWindow() throws Exception {
    window.closeWindows();
    Cli outcome = gui.get(1, TimeUnit.MINUTES);
    gui = null;
    assertThat(outcome.code()).as(outcome.err()).isZero();
  }

  private JComponent map() {
    return window.find(JComponent.class, "Map");
  }

  private String mapState() {
    JComponent map = map();
    return look(() -> map.getAccessibleContext().getAccessibleDescription());
  }

  private void run(String query) {
    window.fill("Query", query);
    window.press(KeyEvent.VK_CONTROL, KeyEvent.VK_ENTER);
  }

  private void awaitText(String name, String part) {
    eventually(() -> assertThat(window.text(name)).contains(part));
  }

  /**
   * The centres of the dots of one colour on the screen, from west to east, once they are still.
   */
  private List<Point> dots(int rgb, int expected) {
    List<Rectangle> dots = new ArrayList<>();
    eventually(
        () -> {
          assertThat(mapState()).endsWith("drawn");
          dots.clear();
          int foot = map().getHeight() - KEY_HEIGHT;
          for (Point pixel : window.pixels(map(), rgb)) {
            if (pixel.y < foot) {
              if (dots.isEmpty() || pixel.x > dots.get(dots.size() - 1).getMaxX() + 2) {
                dots.add(new Rectangle(pixel));
              }
              dots.get(dots.size() - 1).add(pixel);
            }
          }
          assertThat(dots).as("dots of colour %06x", rgb).hasSize(expected);
        });
    return dots.stream().map(WindowDriver::centre).toList();
  }

  @Test
  void anAnswerIsDrawnAndAClickSelectsBothWays() throws IOException {
    openOnWells();
    run(WELLS);
    awaitText("Summary", "3 items");
    List<Point> dots = dots(REMAINDER, 3);
    assertThat(dots.get(1).y).as("north is up").isLessThan(dots.get(0).y);

    window.click(map(), dots.get(1));
    JTable table = window.find(JTable.class, "Answer");
    eventually(
        () -> assertThat(window.rows("Feature")).contains("name|<html><b>Middle", "depth|9"));
    assertThat(look(table::getSelectedRows)).containsExactly(1);
    window.showPanel("XML");
    awaitText("XML", "  <name>&lt;html&gt;&lt;b&gt;Middle</name>");
    window.showPanel("Table");

    JTableHeader header = table.getTableHeader();
    window.click(header, WindowDriver.centre(look(() -> header.getHeaderRect(3))));
    eventually(
        () ->
            assertThat(window.rows("Answer"))
                .extracting(row -> row.charAt(0))
                .containsExactly('2', '3', '1'));
    window.click(table, WindowDriver.centre(look(() -> table.getCellRect(1, 2, true))));
    eventually(() -> assertThat(window.rows("Feature")).contains("name|East"));
    assertThat(dots(SELECTED, 1).get(0).distance(dots.get(2))).isLessThan(2);

    window.drag(map(), new Point(300, 60), new Point(290, 20));
    eventually(
        () ->
            assertThat(dots(SELECTED, 1).get(0).distance(dots.get(2).x - 10, dots.get(2).y - 40))
                .isLessThan(2));
  }

  @Test
  void aBoxWritesAWindowQueryAndAWiderOneShowsProbeAndRemainder() throws IOException {
    openOnWells();
    int width = map().getWidth();
    int foot = map().getHeight() - 20;
    window.push("Query a Box (Shift+Drag)");
    window.drag(map(), new Point(5, 5), new Point(width / 4, foot));
    awaitText("Match", "Miss");
    assertThat(window.text("Query")).contains("doc(\"wells.xml\")", "geo:box(");
    dots(REMAINDER, 1);

    window.push("Query a Box (Shift+Drag)");
    window.drag(map(), new Point(2, 2), new Point(width - 5, foot + 5));
    awaitText("Match", "Contained");
    assertThat(dots(PROBE, 1).get(0).x).isLessThan(dots(REMAINDER, 2).get(0).x);
    assertThat(window.text("Explanation")).isNotBlank();

    window.press(KeyEvent.VK_CONTROL, KeyEvent.VK_ENTER);
    awaitText("Match", "Exact");
    dots(PROBE, 3);
    window.showPanel("Cache");
    awaitText("Hit ratio", "33%");
    assertThat(window.rows("Regions")).isNotEmpty().allMatch(row -> row.contains("|wells|"));
  }

  @Test
  void zoomingInFetchesDetailAndLeavesTheCacheAlone() throws IOException {
    openOnWells();
    run(WELLS);
    Point middle = dots(REMAINDER, 3).get(1);
    window.wheel(map(), middle, -8);
    eventually(() -> assertThat(serverLog).anyMatch(line -> line.contains(" redraw ")));
    assertThat(dots(REMAINDER, 1).get(0).distance(middle)).isLessThan(20);
    assertThat(server.client().cacheStatistics().queries()).isOne();
  }

  @Test
  void anErrorIsMarkedAtItsPlaceInAFileOfSeveralQueries() throws IOException {
    openOnWells();
    run("1\n;;\nfor $w in " + WELLS + "\nwhere $w retrun $w");
    awaitText("Match", "Error");
    JTextArea editor = window.find(JTextArea.class, "Query");
    Supplier<List<String>> marked =
        () ->
            Arrays.stream(editor.getHighlighter().getHighlights())
                .filter(it -> it.getPainter() instanceof SquiggleUnderlineHighlightPainter)
                .map(it -> editor.getText().substring(it.getStartOffset(), it.getEndOffset()))
                .toList();
    assertThat(look(marked)).containsExactly("retrun");
    assertThat(window.text("Outcome")).startsWith("Line 4, column 10: ");

    run(WELLS + "[depth > 1000]");
    awaitText("Map message", "The answer is empty");
    assertThat(look(marked)).isEmpty();

    run("1 +");
    awaitText("Match", "Error");
    JComponent map = map();
    assertThat(look(() -> map.getComponent(0).isVisible()))
        .as("the last answer's message")
        .isFalse();

    run("1\n;;\n" + WELLS + "[Depth > 1]");
    awaitText("Explanation", "Warning: Line 3, column 31: wells has no element Depth");
    assertThat(look(marked)).containsExactly("Depth");
  }

  @Test
  void anExampleForALayerHasAFieldForItsVariableAndTheReferenceFindsAFunction() throws IOException {
    openOnWells();

    window.push("Help");
    window.push("Examples");
    window.push("wells");
    window.push("The nearest to a point");
    awaitText("Summary", "3 items");
    window.fill("$k", "1");
    window.press(KeyEvent.VK_CONTROL, KeyEvent.VK_ENTER);
    awaitText("Summary", "1 item ");
    assertThat(export("Answer as CSV…")).content(UTF_8).hasLineCount(2);
    assertThat(export("Answer as SVG…"))
        .content(UTF_8)
        .containsPattern("(?s)class=\"backdrop\" data-layer=\"wells\".*<circle.*class=\"layer\"");

    window.push("Help");
    window.push("Function Reference");
    window.fill("Find a function", "ST_MakeValid");
    eventually(
        () ->
            assertThat(window.rows("Functions"))
                .singleElement()
                .asString()
                .startsWith("geo:make-valid($geometry)|"));
  }

  @Test
  void aSlowQueryIsCancelledAndTheNextOneRuns() throws IOException {
    openOnWells();
    run("count(for $a in 1 to 900000, $b in 1 to 900000 where $a * $b = -1 return $a)");
    eventually(() -> assertThat(window.text("Summary")).matches("[1-9].* s"));
    assertThat(window.text("Match")).isEqualTo("Running");
    window.push("Cancel");
    awaitText("Match", "Cancelled");
    eventually(() -> assertThat(serverLog).anyMatch(line -> line.matches(".*query.*cancelled.*")));
    run("6 * 7");
    eventually(() -> assertThat(window.rows("Answer")).containsExactly("1|42"));
  }

  @Test
  void aWrongTokenAndALostServerGetPlainMessagesAndPass() throws IOException {
    serveWells();
    openWindow("--server", server.address(), "--token", "wrong");

    awaitText("Notice", "token is missing or wrong");
    window.push("Connect…");
    window.fill("Token", server.token());
    window.push("Connect");
    eventually(() -> assertThat(mapState()).isEqualTo("3 shapes drawn"));

    int port = server.address().getPort();
    server.close();
    awaitText("Notice", "Cannot reach " + server.address());
    JComponent notice = window.find(JComponent.class, "Notice");
    startServer(port);
    eventually(() -> assertThat(look(notice::isShowing)).isFalse());
    run(WELLS);
    awaitText("Summary", "3 items");
  }

  @Test
  void anEmptyWarehouseLoadsAFileAndExportsItsAnswer() throws IOException {
    openWindow("--db", folder.resolve("new"));
    awaitText("Map message", "The warehouse is empty");
    window.find(JButton.class, "Load the Demo Town");
    window.push("Load Files…");
    window.choose(wells());
    window.fill("Source CRS", "EPSG:32631");
    window.push("Load");
    awaitText("Activity", "Loaded 3 features");
    JTree layers = window.find(JTree.class, "Layers");
    eventually(() -> assertThat(look(layers::getRowCount)).isOne());
    window.doubleClick(layers, WindowDriver.centre(look(() -> layers.getRowBounds(0))));
    dots(REMAINDER, 3);

    Map<String, String> signs =
        Map.of(
            "GML",
            "featureMember",
            "GeoJSON",
            "\"West\"",
            "CSV",
            "POINT (1000 5000)",
            "SVG",
            "data-item=\"3\"");
    for (Map.Entry<String, String> format : signs.entrySet()) {
      assertThat(export("Answer as " + format.getKey() + "…"))
          .content(UTF_8)
          .contains(format.getValue());
    }
    assertThat(ImageIO.read(export("Map as PNG…").toFile()).getWidth())
        .isEqualTo(2 * map().getWidth());
  }

  private Path export(String command) {
    Path file = folder.resolve(command.replaceAll("\\W", "") + ".out");
    window.push("Export");
    window.push(command);
    window.choose(file);
    awaitText("Activity", "Wrote " + file.getFileName());
    return file;
  }

  @Test
  void aWorkloadIsReplayedByStepAndWholeAndTheWindowIsRemembered() throws Exception {
    openOnWells();
    String deep = "for $w in " + WELLS + " where $w/depth > 10 return $w";
    Path workload =
        Files.writeString(folder.resolve("w.gxq"), String.join("\n;;\n", deep, "1 +", deep, deep));
    window.showPanel("Replay");
    window.push("Open Workload…");
    window.choose(workload);
    window.push("Step");
    awaitText("Replay summary", "1 of 4 run");
    window.push("Play");
    awaitText("Replay summary", "4 of 4 run, 50% hits");
    assertThat(window.rows("Replayed queries"))
        .extracting(row -> row.split("\\|", -1)[1])
        .containsExactly("miss", "error", "exact", "exact");
    eventually(
        () ->
            assertThat(window.pixels(window.find(JComponent.class, "Replay chart"), PROBE))
                .hasSizeGreaterThan(300));

    window.fill("Query", "(: not saved :) 1");
    int before = map().getWidth();
    window.drag(map(), new Point(-2, 100), new Point(-82, 100));
    JComponent map = map();
    eventually(() -> assertThat(map.getWidth()).isGreaterThan(before + 30));
    closeWindow();
    openWindow("--last");
    assertThat(map().getWidth()).isCloseTo(map.getWidth(), within(3));
    assertThat(window.text("Query")).isEqualTo("(: not saved :) 1");
    eventually(() -> assertThat(mapState()).isEqualTo("3 shapes drawn"));
    assertThat(folder.resolve("settings")).content().doesNotContain(server.token());
  }
}
