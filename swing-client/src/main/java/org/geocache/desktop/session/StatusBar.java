package org.geocache.desktop.session;

import com.formdev.flatlaf.util.UIScale;
import java.awt.Dimension;
import java.nio.file.Path;
import javax.swing.AbstractButton;
import javax.swing.Action;
import javax.swing.Box;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JProgressBar;
import javax.swing.SwingConstants;
import javax.swing.Timer;
import org.geocache.desktop.widget.DisplayText;
import org.geocache.desktop.widget.LineIcon;
import org.geocache.desktop.widget.RatioBar;
import org.geocache.desktop.widget.ThemeColour;
import org.geocache.desktop.widget.Widgets;
import org.geocache.soap.Statistics;
import org.jspecify.annotations.Nullable;

/** The foot of the window: the server, the progress of long work, and the cache in brief. */
public final class StatusBar {
  public static final String ONE_AT_A_TIME =
      "A load or an export is under way. Wait for it, or stop it.";

  public final JPanel component;

  private final Session session;
  private final AbstractButton server;
  private final JLabel activity = Widgets.named(Widgets.muted(""), "Activity");
  private final JProgressBar progress = Widgets.named(new JProgressBar(0, 1000), "Progress");
  private final AbstractButton stop;
  private final RatioBar fill = new RatioBar(ThemeColour.REGION, 60);
  private final JLabel cache = Widgets.named(Widgets.muted(""), "Cache state");
  private final Timer fading;
  private @Nullable Runnable stopper;

  public StatusBar(Session session, Action connect) {
    this.session = session;
    server = Widgets.literal(Widgets.captionedTool(connect));
    server.setIconTextGap(UIScale.scale(7));
    stop = Widgets.tool(Widgets.action("Stop", LineIcon.CLOSE, this::stop));
    fading = Widgets.delayed(8000, () -> activity.setText(""));
    progress.setMaximumSize(UIScale.scale(new Dimension(160, 6)));
    activity.setBorder(Widgets.padding(0, 10));
    activity.setMinimumSize(new Dimension());
    cache.setBorder(Widgets.padding(0, 6));
    component =
        Widgets.strip(
            SwingConstants.TOP,
            server,
            activity,
            progress,
            stop,
            Box.createHorizontalGlue(),
            fill,
            cache);
    end("");
    session.onChange(this::update);
  }

  /** Whether a load or an export is under way; there is one at a time. */
  public boolean busy() {
    return stopper != null;
  }

  public void begin(String what, Runnable whenStopped) {
    stopper = whenStopped;
    fading.stop();
    advance(what, 0, 0);
    progress.setVisible(true);
    stop.setVisible(true);
  }

  /** Shows how far the work is; {@code total} is 0 if that is not known. */
  public void advance(String what, long done, long total) {
    activity.setText(what);
    progress.setIndeterminate(total == 0);
    progress.setValue(total == 0 ? 0 : (int) (1000 * done / total));
  }

  public void end(String outcome) {
    stopper = null;
    activity.setText(outcome);
    progress.setIndeterminate(false);
    progress.setVisible(false);
    stop.setVisible(false);
    fading.restart();
  }

  public void close() {
    end("");
    fading.stop();
  }

  public void stop() {
    if (stopper != null) {
      stopper.run();
      end("Stopped.");
    }
  }

  private void update() {
    Path warehouse = session.warehouse();
    String where = warehouse == null ? session.address() : "Local: " + warehouse.getFileName();
    server.setText(session.lost() ? where + " (not connected)" : where);
    server.setToolTipText(
        warehouse == null ? null : warehouse + ", served at " + session.address());
    server.setIcon(
        Widgets.dot(
            session.lost()
                ? ThemeColour.ERROR
                : session.online() ? ThemeColour.PROBE : ThemeColour.MUTED));
    Statistics statistics = session.news().statistics();
    fill.setVisible(statistics != null);
    cache.setText("");
    if (statistics != null) {
      fill.set((double) statistics.bytes() / Math.max(1, statistics.capacity()), ThemeColour.RULE);
      cache.setText(
          "Cache %s of %s  ·  hit ratio %s"
              .formatted(
                  DisplayText.bytes(statistics.bytes()),
                  DisplayText.bytes(statistics.capacity()),
                  DisplayText.percent(statistics.hitRatio())));
    }
  }
}
