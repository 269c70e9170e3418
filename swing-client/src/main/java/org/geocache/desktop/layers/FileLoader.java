package org.geocache.desktop.layers;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.swing.JCheckBox;
import javax.swing.JComboBox;
import javax.swing.JTextField;
import javax.swing.SwingUtilities;
import org.geocache.desktop.map.MapPanel;
import org.geocache.desktop.session.FileDialogs;
import org.geocache.desktop.session.HostProgram;
import org.geocache.desktop.session.Session;
import org.geocache.desktop.session.StatusBar;
import org.geocache.desktop.widget.DisplayText;
import org.geocache.desktop.widget.FormDialog;
import org.geocache.desktop.widget.NoticeBar;
import org.geocache.desktop.widget.Widgets;
import org.geocache.soap.Call;
import org.geocache.soap.GeoCacheClient;
import org.geocache.soap.GeoCacheFault;
import org.geocache.soap.LoadRequest;
import org.geocache.soap.Loaded;
import org.geocache.soap.Progress;
import org.jspecify.annotations.Nullable;

/** Sends files to the server as layers, one after another. One that fails stops no other. */
public final class FileLoader {
  /** Files that travel with a shapefile or a CSV file, and are no source themselves. */
  private static final Pattern COMPANION =
      Pattern.compile("(?is).*\\.(shx|dbf|prj|cpg|csvt|sbn|sbx|qix|qmd|shp\\.xml)");

  private static final List<LoadRequest.Mode> MODES =
      List.of(LoadRequest.Mode.CREATE, LoadRequest.Mode.REPLACE, LoadRequest.Mode.APPEND);

  /** What a batch of sources came to. */
  private record Outcome(List<Loaded> loaded, List<String> failures) {}

  private final Session session;
  private final StatusBar status;
  private final NoticeBar notice;
  private final FileDialogs dialogs;
  private final MapPanel map;

  public FileLoader(
      Session session, StatusBar status, NoticeBar notice, FileDialogs dialogs, MapPanel map) {
    this.session = session;
    this.status = status;
    this.notice = notice;
    this.dialogs = dialogs;
    this.map = map;
  }

  /** The sources among some files. Companions alone are kept, so that the server says why not. */
  static List<Path> sources(List<Path> files) {
    List<Path> sources =
        files.stream().filter(file -> !COMPANION.matcher(file.toString()).matches()).toList();
    return sources.isEmpty() ? files : sources;
  }

  public void chooseFiles() {
    load(
        dialogs.open(
            "Load Files",
            "Spatial data",
            "shp",
            "zip",
            "gml",
            "xml",
            "geojson",
            "json",
            "gpkg",
            "csv",
            "gz"));
  }

  /** Asks how to load the files, and loads them. */
  public void load(List<Path> files) {
    List<Path> sources = sources(files);
    if (sources.isEmpty() || refusedAsBusy()) {
      return;
    }
    FormDialog form = new FormDialog();
    String names =
        sources.stream()
            .map(file -> String.valueOf(file.getFileName()))
            .collect(Collectors.joining(", "));
    form.add(
        sources.size() == 1 ? "File" : sources.size() + " files",
        Widgets.label(DisplayText.brief(names, 48)));
    JTextField layer = new JTextField();
    if (sources.size() == 1) {
      form.add("Layer", layer, "The file's name");
    }
    JTextField crs = form.add("Source CRS", new JTextField(), "As the file says, or EPSG:n");
    JTextField toCrs = form.add("Reproject to", new JTextField(), "No change, or EPSG:n");
    JComboBox<String> mode =
        form.add(
            "If the layer exists",
            new JComboBox<>(new String[] {"Leave it alone", "Replace it", "Append to it"}));
    JTextField encoding = form.add("Encoding", new JTextField(), "As the file says, or a name");
    JCheckBox repair = form.add("Invalid geometries", new JCheckBox("Repair them"));
    JCheckBox skip = form.add("Bad records", new JCheckBox("Skip them"));
    if (!form.ask(status.component.getRootPane(), "Load", "Load")) {
      return;
    }
    String layerName = typed(layer);
    String from = typed(crs);
    String to = typed(toCrs);
    LoadRequest.Mode chosen = MODES.get(mode.getSelectedIndex());
    boolean mend = repair.isSelected();
    Map<String, List<String>> more = new HashMap<>();
    Optional.ofNullable(typed(encoding)).ifPresent(name -> more.put("encoding", List.of(name)));
    if (skip.isSelected()) {
      more.put("skip-bad", List.of("true"));
    }
    start(
        (client, call) ->
            send(
                client,
                call,
                sources,
                request ->
                    request
                        .withLayer(layerName)
                        .withCrs(from)
                        .withToCrs(to)
                        .withMode(chosen)
                        .withRepair(mend)
                        .withOptions(more)),
        () -> {});
  }

  /** Loads the demo town, and runs {@code then} if all went well. It replaces no layer. */
  public void loadDemo(HostProgram host, Runnable then) {
    if (refusedAsBusy()) {
      return;
    }
    start(
        (client, call) -> {
          Path folder = Files.createTempDirectory("geocache-demo");
          try {
            return send(client, call, host.writeDemoTown(folder), request -> request);
          } finally {
            try (Stream<Path> files = Files.list(folder)) {
              for (Path file : files.toList()) {
                Files.delete(file);
              }
            }
            Files.delete(folder);
          }
        },
        then);
  }

  private interface Batch {
    Outcome run(GeoCacheClient client, Call call) throws IOException;
  }

  private void start(Batch batch, Runnable then) {
    Call handle = new Call();
    Call job =
        session.ask(
            client -> batch.run(client, handle),
            outcome -> finish(outcome, then),
            fault -> {
              status.end("");
              session.report(fault);
            });
    status.begin(
        "Loading…",
        () -> {
          handle.cancel();
          job.cancel();
          session.refresh();
        });
  }

  private Outcome send(
      GeoCacheClient client, Call handle, List<Path> sources, UnaryOperator<LoadRequest> options) {
    Outcome outcome = new Outcome(new ArrayList<>(), new ArrayList<>());
    try {
      for (int i = 0; i < sources.size() && !handle.isCancelled(); i++) {
        String name = String.valueOf(sources.get(i).getFileName());
        String what =
            sources.size() == 1 ? name : name + " (" + (i + 1) + " of " + sources.size() + ")";
        Progress progress =
            (phase, done, total) ->
                SwingUtilities.invokeLater(
                    () -> {
                      if (!handle.isCancelled()) {
                        String count =
                            phase.equals("sending")
                                ? DisplayText.bytes(done)
                                : DisplayText.count(done);
                        status.advance(
                            what + ": " + phase + (done > 0 ? " " + count : ""), done, total);
                      }
                    });
        try {
          outcome
              .loaded()
              .addAll(client.load(options.apply(LoadRequest.of(sources.get(i))), progress));
        } catch (GeoCacheFault fault) {
          if (Session.isOfConnection(fault)) {
            throw fault;
          }
          outcome
              .failures()
              .add(
                  fault.getMessage().contains(name)
                      ? fault.getMessage()
                      : name + ": " + fault.getMessage());
        }
      }
    } finally {
      // A report that is still on its way must not overwrite the outcome.
      handle.cancel();
    }
    return outcome;
  }

  private void finish(Outcome outcome, Runnable then) {
    List<Loaded> loaded = outcome.loaded();
    long features = loaded.stream().mapToLong(Loaded::features).sum();
    status.end(
        loaded.isEmpty()
            ? ""
            : "Loaded "
                + DisplayText.count(features, "feature")
                + " into "
                + DisplayText.count(loaded.size(), "layer")
                + ".");
    List<String> lines = new ArrayList<>(outcome.failures());
    loaded.forEach(it -> lines.addAll(about(it, tallies(it))));
    loaded.forEach(it -> lines.addAll(about(it, it.notes())));
    for (Loaded each : loaded) {
      lines.addAll(
          about(each, each.rejects().stream().map(it -> it.place() + ": " + it.reason()).toList()));
    }
    if (!outcome.failures().isEmpty()) {
      notice.warn(String.join("\n", lines));
    } else if (!lines.isEmpty()) {
      notice.inform(String.join("\n", lines));
    }
    session.refresh(
        () -> {
          loaded.forEach(it -> map.backdrop.choose(it.layer(), true));
          map.zoomToLayers(loaded.stream().map(Loaded::layer).toList());
          if (outcome.failures().isEmpty()) {
            then.run();
          }
        });
  }

  private static List<String> about(Loaded loaded, List<String> remarks) {
    return remarks.stream().map(remark -> loaded.layer().name() + ": " + remark).toList();
  }

  /** How much a load changed, left out or found wrong. */
  private static List<String> tallies(Loaded loaded) {
    List<String> remarks = new ArrayList<>();
    if (loaded.invalid() > 0) {
      remarks.add(
          DisplayText.count(loaded.invalid(), "feature") + " stored with an invalid geometry");
    }
    if (loaded.repaired() > 0) {
      remarks.add(DisplayText.count(loaded.repaired(), "feature") + " repaired");
    }
    if (loaded.rejected() > 0) {
      remarks.add(DisplayText.count(loaded.rejected(), "bad record") + " skipped");
    }

    return remarks;
  }

  private boolean refusedAsBusy() {
    if (status.busy()) {
      notice.inform(StatusBar.ONE_AT_A_TIME);
    }
    return status.busy();
  }

  private static @Nullable String typed(JTextField field) {
    return field.getText().isBlank() ? null : field.getText().strip();
  }
}
