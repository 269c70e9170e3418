package org.geocache.desktop.map;

import java.awt.Color;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.geocache.desktop.drawing.Drawing;
import org.geocache.desktop.drawing.MapLayer;
import org.geocache.desktop.drawing.SvgReader;
import org.geocache.desktop.drawing.Viewport;
import org.geocache.desktop.session.Session;
import org.geocache.soap.Answer;
import org.geocache.soap.Call;
import org.geocache.soap.Extent;
import org.geocache.soap.GeoCacheClient;
import org.geocache.soap.GeoCacheFault;
import org.geocache.soap.Layer;
import org.geocache.soap.MapOptions;
import org.geocache.soap.QueryRequest;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * A query's shapes on the map: the whole, and a finer drawing of the part that is looked at.
 *
 * <p>The server keeps the shapes under a name and draws them again without running the query. When
 * it has let them go, the query runs again outside the cache.
 */
public final class Plot {
  /** The side of the first picture in pixels: enough for a full screen without asking again. */
  private static final int WHOLE_PIXELS = 1600;

  private static final int MAX_PIXELS = 8000;

  private record Redrawn(String name, @Nullable Drawing detail) {}

  public final Drawing whole;
  private final QueryRequest request;
  private final List<Layer> layers;
  private String name;
  private @Nullable Drawing detail;
  private @Nullable Call pending;

  private Plot(QueryRequest request, List<Layer> layers, String name, Drawing whole) {
    this.request = request;
    this.layers = layers;
    this.name = name;
    this.whole = whole;
  }

  public static QueryRequest drawn(QueryRequest request) {
    return request.withMap(MapOptions.bare(WHOLE_PIXELS, WHOLE_PIXELS));
  }

  /** The plot of an answer, or null if it has no geometry. {@code layers} are those it saw. */
  public static @Nullable Plot of(QueryRequest request, Answer answer, List<Layer> layers) {
    Drawing whole = SvgReader.read(answer.svg());
    return whole == null || whole.marks.isEmpty()
        ? null
        : new Plot(request, layers, Objects.requireNonNullElse(answer.drawing(), ""), whole);
  }

  MapLayer sheet(@Nullable Color color) {
    return new MapLayer(whole, detail, color);
  }

  /** Whether a finer drawing is on its way. */
  boolean busy() {
    return pending != null;
  }

  /** Makes sure of a drawing as fine as the canvas needs; {@code changed} hears of the outcome. */
  void sharpen(Session session, MapCanvas canvas, Runnable changed) {
    cancel();
    if (whole.frame.resolution() <= canvas.target().resolution() / canvas.density()) {
      detail = null;
    }
    if (!sheet(null).blurredIn(canvas.target(), canvas.density())) {
      return;
    }
    MapOptions options = framing(MapOptions.bare(1, 1), canvas.surroundings(), canvas.density());
    String known = name;
    // After a load the query may give other items, whose numbers would not be the table's.
    boolean repeatable = layers.equals(session.news().layers());
    pending =
        session.ask(
            client -> redraw(client, known, options, repeatable),
            redrawn -> {
              pending = null;
              name = redrawn.name();
              detail = redrawn.detail();
              changed.run();
            },
            fault -> {
              pending = null;
              if (fault.kind() != GeoCacheFault.Kind.EXPIRED
                  && fault.kind() != GeoCacheFault.Kind.BUSY) {
                session.report(fault);
              }
              changed.run();
            });
  }

  void cancel() {
    if (pending != null) {
      pending.cancel();
      pending = null;
    }
  }

  /** Asks for the server's finished map of {@code view}, as SVG. */
  public Session.Question<String> picture(Viewport view) {
    MapOptions options = framing(MapOptions.standard(), view, 1);
    String known = name;
    return client -> {
      try {
        return client.redraw(known, options);
      } catch (GeoCacheFault fault) {
        return Objects.requireNonNull(rerun(client, options, fault).svg());
      }
    };
  }

  private Redrawn redraw(
      GeoCacheClient client, String known, MapOptions options, boolean repeatable) {
    BitSet cached = whole.items(mark -> mark.cached);
    try {
      return new Redrawn(known, SvgReader.read(client.redraw(known, options), cached::get));
    } catch (GeoCacheFault fault) {
      if (!repeatable) {
        throw fault;
      }
      Answer again = rerun(client, options, fault);
      return new Redrawn(
          Objects.requireNonNullElse(again.drawing(), known),
          SvgReader.read(again.svg(), cached::get));
    }
  }

  private Answer rerun(GeoCacheClient client, MapOptions options, GeoCacheFault cause) {
    if (cause.kind() != GeoCacheFault.Kind.EXPIRED) {
      throw cause;
    }
    return client.draw(request.withMode(QueryRequest.Mode.NO_CACHE).withMap(options));
  }

  private static MapOptions framing(MapOptions options, Viewport view, double density) {
    double scale = Math.min(density, (double) MAX_PIXELS / Math.max(view.width(), view.height()));
    Envelope box = view.bounds();
    return options
        .withSize((int) (view.width() * scale), (int) (view.height() * scale))
        .withViewport(new Extent(box.getMinX(), box.getMinY(), box.getMaxX(), box.getMaxY()));
  }
}
