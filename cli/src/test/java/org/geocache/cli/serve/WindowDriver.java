package org.geocache.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.AWTException;
import java.awt.Component;
import java.awt.Container;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.Robot;
import java.awt.Window;
import java.awt.event.InputEvent;
import java.awt.event.WindowEvent;
import java.awt.image.BufferedImage;
import java.io.File;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.AbstractButton;
import javax.swing.JComponent;
import javax.swing.JFileChooser;
import javax.swing.JLabel;
import javax.swing.JTabbedPane;
import javax.swing.JTable;
import javax.swing.SwingUtilities;
import javax.swing.text.JTextComponent;

/** Uses the desktop client as a person does, with the real pointer and keys, and looks at it. */
final class WindowDriver {
  private static final Duration PATIENCE = Duration.ofSeconds(40);

  private final Robot robot = new Robot();

  WindowDriver() throws AWTException {
    robot.setAutoDelay(15);
  }

  /** Reads or changes Swing's state on the event thread. */
  static <T> T look(Supplier<T> question) {
    return CompletableFuture.supplyAsync(question, SwingUtilities::invokeLater).join();
  }

  /** Repeats a check until it passes, and fails with its last failure if it never does. */
  static void eventually(Runnable check) {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (true) {
      try {
        check.run();
        return;
      } catch (AssertionError failure) {
        if (System.nanoTime() > deadline) {
          throw failure;
        }
        LockSupport.parkNanos(Duration.ofMillis(50).toNanos());
      }
    }
  }

  /** The component of that name, once one is on the screen. */
  <T extends Component> T find(Class<T> type, String name) {
    return find(type, name, it -> name.equals(it.getName()));
  }

  private <T extends Component> T find(Class<T> type, String what, Predicate<T> wanted) {
    Supplier<Optional<T>> search =
        () ->
            Arrays.stream(Window.getWindows())
                .flatMap(WindowDriver::family)
                .filter(it -> type.isInstance(it) && it.isShowing() && it.getWidth() > 0)
                .map(type::cast)
                .filter(wanted)
                .reduce((below, above) -> above);
    AtomicReference<Optional<T>> found = new AtomicReference<>();
    eventually(() -> assertThat(found.updateAndGet(old -> look(search))).as(what).isPresent());
    return found.get().orElseThrow();
  }

  private static Stream<Component> family(Component component) {
    Component[] children =
        component instanceof Container parent ? parent.getComponents() : new Component[0];
    return Stream.concat(
        Stream.of(component), Arrays.stream(children).flatMap(WindowDriver::family));
  }

  /** What a label or a text area says. */
  String text(String name) {
    JComponent component = find(JComponent.class, name);
    return look(
        () ->
            component instanceof JLabel label
                ? label.getText()
                : ((JTextComponent) component).getText());
  }

  /** The rows of a table as they are shown, with a bar between cells. */
  List<String> rows(String name) {
    JTable table = find(JTable.class, name);
    return look(
        () ->
            IntStream.range(0, table.getRowCount())
                .mapToObj(
                    row ->
                        IntStream.range(0, table.getColumnCount())
                            .mapToObj(column -> String.valueOf(table.getValueAt(row, column)))
                            .collect(Collectors.joining("|")))
                .toList());
  }

  /** Fills a field, and gives it the focus. */
  void fill(String name, String text) {
    JTextComponent field = find(JTextComponent.class, name);
    click(field, new Point(field.getWidth() / 2, 10));
    eventually(() -> assertThat(look(field::isFocusOwner)).as("focus on " + name).isTrue());
    look(
        () -> {
          field.setText(text);
          return text;
        });
  }

  /** Clicks the button or the menu with that name or caption. */
  void push(String caption) {
    AbstractButton button =
        find(
            AbstractButton.class,
            caption,
            it -> it.isEnabled() && (caption.equals(it.getName()) || caption.equals(it.getText())));
    click(button, new Point(button.getWidth() / 2, button.getHeight() / 2));
  }

  void showPanel(String title) {
    JTabbedPane panels = find(JTabbedPane.class, "Panels");
    click(panels, centre(look(() -> panels.getBoundsAt(panels.indexOfTab(title)))));
  }

  /** Answers the file dialog that is open. */
  void choose(Path file) {
    JFileChooser chooser = find(JFileChooser.class, "a file dialog", it -> true);
    look(
        () -> {
          chooser.setSelectedFiles(new File[] {file.toFile()});
          chooser.approveSelection();
          return file;
        });
  }

  static Point centre(Rectangle box) {
    return new Point((int) box.getCenterX(), (int) box.getCenterY());
  }

  void click(Component component, Point at) {
    drag(component, at, at);
  }

  void doubleClick(Component component, Point at) {
    moveTo(component, at);
    for (int i = 0; i < 2; i++) {
      robot.mousePress(InputEvent.BUTTON1_DOWN_MASK);
      robot.mouseRelease(InputEvent.BUTTON1_DOWN_MASK);
    }
  }

  void drag(Component component, Point from, Point to) {
    moveTo(component, from);
    robot.mousePress(InputEvent.BUTTON1_DOWN_MASK);
    if (!to.equals(from)) {
      moveTo(component, new Point((from.x + to.x) / 2, (from.y + to.y) / 2));
      moveTo(component, to);
    }
    robot.mouseRelease(InputEvent.BUTTON1_DOWN_MASK);
    robot.waitForIdle();
  }

  void wheel(Component component, Point at, int notches) {
    moveTo(component, at);
    robot.mouseWheel(notches);
    robot.waitForIdle();
  }

  private void moveTo(Component component, Point at) {
    Point origin = look(component::getLocationOnScreen);
    robot.mouseMove(origin.x + at.x, origin.y + at.y);
  }

  /** Presses keys together. */
  void press(int... keys) {
    Arrays.stream(keys).forEach(robot::keyPress);
    for (int i = keys.length - 1; i >= 0; i--) {
      robot.keyRelease(keys[i]);
    }
    robot.waitForIdle();
  }

  /** The pixels of a component that have this colour on the screen, or nearly so. */
  List<Point> pixels(Component component, int rgb) {
    BufferedImage shot =
        robot.createScreenCapture(
            look(() -> new Rectangle(component.getLocationOnScreen(), component.getSize())));
    List<Point> found = new ArrayList<>();
    for (int x = 0; x < shot.getWidth(); x++) {
      for (int y = 0; y < shot.getHeight(); y++) {
        if (alike(shot.getRGB(x, y), rgb)) {
          found.add(new Point(x, y));
        }
      }
    }
    return found;
  }

  private static boolean alike(int one, int other) {
    return IntStream.of(0, 8, 16)
        .allMatch(shift -> Math.abs(((one >> shift) & 0xff) - ((other >> shift) & 0xff)) <= 20);
  }

  void closeWindows() {
    look(
        () -> {
          Arrays.stream(Window.getWindows())
              .filter(Window::isShowing)
              .forEach(it -> it.dispatchEvent(new WindowEvent(it, WindowEvent.WINDOW_CLOSING)));
          return true;
        });
  }
}
