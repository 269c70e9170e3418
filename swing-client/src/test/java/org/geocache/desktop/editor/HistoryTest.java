package org.geocache.desktop.editor;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.IntStream;
import org.geocache.desktop.session.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HistoryTest {
  @TempDir Path folder;

  @Test
  void historyHoldsEachQueryOnceWithTheLatestFirst() {
    History history = new History(Settings.read(folder.resolve("none")));
    IntStream.range(0, 100).forEach(n -> history.add("" + n));
    history.add("90\n");
    assertThat(history.queries()).hasSize(25).startsWith("90", "99").doesNotHaveDuplicates();
  }
}
