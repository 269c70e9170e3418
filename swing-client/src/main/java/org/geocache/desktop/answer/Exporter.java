package org.geocache.desktop.answer;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.swing.Action;
import org.geocache.answer.FileEndings;
import org.geocache.answer.Output;
import org.geocache.answer.OutputFile;
import org.geocache.answer.OutputFormat;
import org.geocache.answer.Spreadsheets;
import org.geocache.desktop.drawing.ScenePainter;
import org.geocache.desktop.drawing.SvgBackdrop;
import org.geocache.desktop.drawing.Viewport;
import org.geocache.desktop.map.MapCanvas;
import org.geocache.desktop.map.Plot;
import org.geocache.desktop.session.FileDialogs;
import org.geocache.desktop.session.Session;
import org.geocache.desktop.session.StatusBar;
import org.geocache.desktop.widget.DisplayText;
import org.geocache.desktop.widget.NoticeBar;
import org.geocache.desktop.widget.Widgets;
import org.geocache.soap.Call;
import org.geocache.soap.FileOptions;
import org.geocache.soap.Format;
import org.geocache.soap.GeoCacheClient;
import org.geocache.soap.Layer;
import org.geocache.soap.QueryRequest;

/** Writes the answer, the map or a layer to a file. A failed export leaves no part of a file. */
public final class Exporter {
  private static final int PNG_DENSITY = 2;

  /** What can be done with the answer and the map. */
  public final List<Action> actions;

  /** Writes an output, and returns what its format changed or left out. */
  private interface Source {
    List<String> writeTo(Output output, OutputStream out, GeoCacheClient client) throws IOException;
  }

  private record Written(long bytes, List<String> warnings) {}

  private final Session session;
  private final StatusBar status;
  private final NoticeBar notice;
  private final FileDialogs dialogs;
  private final AnswerViews views;

  public Exporter(
      Session session, StatusBar status, NoticeBar notice, FileDialogs dialogs, AnswerViews views) {
    this.session = session;
    this.status = status;
    this.notice = notice;
    this.dialogs = dialogs;
    this.views = views;
    Action png = Widgets.action("Map as PNG…", null, this::png);
    Action svg = Widgets.action("Answer as SVG…", null, this::svg);
    List<Action> data =
        Stream.concat(OutputFormat.ofFeatures().stream(), Stream.of(OutputFormat.XML))
            .map(
                format ->
                    Widgets.action("Answer as " + format.title() + "…", null, () -> answer(format)))
            .toList();
    actions = Stream.concat(Stream.of(png, svg), data.stream()).toList();
    Runnable enable =
        () -> {
          Result result = views.result();
          svg.setEnabled(result != null && result.plot() != null);
          data.forEach(action -> action.setEnabled(result != null));
        };
    enable.run();
    views.onAnswer(enable);
    views.table.grid.onGuardedCopy(
        (cells, exact) ->
            notice.inform(
                Spreadsheets.notice(cells) + ".",
                Widgets.action("Copy Exactly", null, () -> Widgets.copy(exact))));
  }

  public void layer(Layer layer, OutputFormat format) {
    export(
        layer.name(),
        format,
        (output, out, client) ->
            client.export(layer.name(), onTheWire(format), fileOptions(output), out));
  }

  /** Runs the query again outside the cache, since the window may hold only its first items. */
  private void answer(OutputFormat format) {
    QueryRequest request =
        Objects.requireNonNull(views.result())
            .request()
            .withPage(0, Long.MAX_VALUE)
            .withMode(QueryRequest.Mode.NO_CACHE)
            .withFormat(onTheWire(format))
            .withWarnings();
    export(
        "answer",
        format,
        (output, out, client) ->
            client.query(request.withFile(fileOptions(output)), out).warnings());
  }

  private void svg() {
    Plot plot = Objects.requireNonNull(Objects.requireNonNull(views.result()).plot());
    Session.Question<String> picture = plot.picture(views.map.canvas.target());
    List<SvgBackdrop.Sheet> backdrop = views.map.sheets();
    export(
        "map",
        OutputFormat.SVG,
        (output, out, client) -> {
          out.write(SvgBackdrop.add(picture.ask(client), backdrop).getBytes(UTF_8));
          return List.of();
        });
  }

  private void png() {
    MapCanvas canvas = views.map.canvas;
    Viewport view = canvas.target();
    ScenePainter painter = new ScenePainter(canvas.scene(), view, PNG_DENSITY);
    BufferedImage key =
        new BufferedImage(
            PNG_DENSITY * view.width(), PNG_DENSITY * view.height(), BufferedImage.TYPE_INT_ARGB);
    Graphics2D keyGraphics = key.createGraphics();
    keyGraphics.scale(PNG_DENSITY, PNG_DENSITY);
    canvas.paintKey(keyGraphics, view);
    keyGraphics.dispose();
    export(
        "map",
        OutputFormat.PNG,
        (output, out, client) -> {
          BufferedImage image = painter.finish(painter.ground());
          Graphics2D g = image.createGraphics();
          g.drawImage(key, 0, 0, null);
          g.dispose();
          ImageIO.write(image, "png", out);
          return List.of();
        });
  }

  private void export(String name, OutputFormat format, Source source) {
    if (status.busy()) {
      notice.inform(StatusBar.ONE_AT_A_TIME);
      return;
    }
    dialogs
        .save("Export as " + format.title(), name, format.title(), format.ending())
        .ifPresent(file -> write(file, Output.of(format).named(name), source));
  }

  private void write(Path file, Output wanted, Source source) {
    Call call =
        session.ask(
            client -> {
              FileEndings.formatOf(file, wanted.format(), List.of(OutputFormat.values()));
              try (OutputFile target = new OutputFile(file, wanted)) {
                List<String> warnings = source.writeTo(target.output(), target.out(), client);
                target.complete();
                return new Written(Files.size(file), warnings);
              }
            },
            written -> {
              status.end(
                  "Wrote " + file.getFileName() + ", " + DisplayText.bytes(written.bytes) + ".");
              warn(
                  written.warnings,
                  () ->
                      write(
                          file,
                          new Output(wanted.format(), wanted.name(), null, true, false),
                          source));
            },
            fault -> {
              status.end("");
              session.report(fault);
            });
    status.begin("Writing " + file.getFileName() + "…", call::cancel);
  }

  /** The window has a button where the command line has an option. */
  private void warn(List<String> warnings, Runnable exactly) {
    String text = String.join(". ", warnings);
    if (text.contains(Spreadsheets.REMEDY)) {
      notice.warn(
          text.replace(Spreadsheets.REMEDY, ""), Widgets.action("Write Exactly", null, exactly));
    } else if (!text.isEmpty()) {
      notice.warn(text);
    }
  }

  private static Format onTheWire(OutputFormat format) {
    return Format.valueOf(format.name());
  }

  private static FileOptions fileOptions(Output output) {
    return new FileOptions(output.name(), output.crs(), output.exact(), output.zipped());
  }
}
