package org.geocache.desktop.session;

import com.formdev.flatlaf.util.UIScale;
import java.awt.Component;
import java.awt.Dimension;
import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import javax.swing.JFileChooser;
import javax.swing.JOptionPane;
import javax.swing.filechooser.FileNameExtensionFilter;
import org.geocache.desktop.widget.Widgets;

/** Asks for files, starting in the folder that was used last. */
public final class FileDialogs {
  private static final String FOLDER = "folder";

  private final Component owner;
  private final Settings settings;

  public FileDialogs(Component owner, Settings settings) {
    this.owner = owner;
    this.settings = settings;
  }

  /** The files chosen; none if the user gave up. */
  public List<Path> open(String title, String kind, String... extensions) {
    JFileChooser chooser = chooser(title, kind, extensions);
    chooser.setMultiSelectionEnabled(true);
    if (chooser.showOpenDialog(owner) != JFileChooser.APPROVE_OPTION) {
      return List.of();
    }
    settings.put(FOLDER, chooser.getCurrentDirectory());
    return Arrays.stream(chooser.getSelectedFiles()).map(File::toPath).toList();
  }

  /** A file to write. A name without an extension gets the first one. */
  public Optional<Path> save(String title, String name, String kind, String... extensions) {
    JFileChooser chooser = chooser(title, kind, extensions);
    chooser.setSelectedFile(new File(name + "." + extensions[0]));
    while (chooser.showSaveDialog(owner) == JFileChooser.APPROVE_OPTION) {
      settings.put(FOLDER, chooser.getCurrentDirectory());
      File chosen = chooser.getSelectedFile();
      File file = chosen.getName().contains(".") ? chosen : new File(chosen + "." + extensions[0]);
      if (!file.exists() || confirm(title, file.getName() + " exists already.", "Replace")) {
        return Optional.of(file.toPath());
      }
    }
    return Optional.empty();
  }

  /** Asks before something is lost. */
  public boolean confirm(String title, String question, String verb) {
    Object[] options = {verb, "Cancel"};
    return JOptionPane.showOptionDialog(
            owner,
            Widgets.label(question),
            title,
            JOptionPane.DEFAULT_OPTION,
            JOptionPane.WARNING_MESSAGE,
            null,
            options,
            options[1])
        == 0;
  }

  private JFileChooser chooser(String title, String kind, String... extensions) {
    JFileChooser chooser = new JFileChooser(settings.text(FOLDER, System.getProperty("user.dir")));
    chooser.setDialogTitle(title);
    chooser.setPreferredSize(UIScale.scale(new Dimension(720, 460)));
    String patterns = " (." + String.join(", .", extensions) + ")";
    chooser.setFileFilter(new FileNameExtensionFilter(kind + patterns, extensions));
    return chooser;
  }
}
