package org.geocache.desktop.session;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SettingsTest {
  @TempDir Path folder;

  @Test
  void anyTextComesBackAndAShorterListLeavesNoTail() throws IOException {
    Path file = folder.resolve("new/desktop.properties");
    List<String> texts = List.of(" a = \\u12\n#“ñ” 𝒳 ", "");
    Settings settings = Settings.read(file);
    settings.putList("tab", List.of("1", "2", "3"));
    settings.putList("tab", texts);
    settings.save();
    assertThat(Settings.read(file).list("tab")).isEqualTo(texts);
  }

  @Test
  void aNewerOrDamagedFileIsNamedAndLeftAlone() throws IOException {
    for (String content : List.of("version=2\ndark=true\n", "x=\\uZZ\n", "dark=true\n")) {
      Path file = Files.writeString(folder.resolve("desktop.properties"), content);
      Settings settings = Settings.read(file);
      assertThat(settings.problem()).contains(file.toString());
      assertThat(settings.flag("dark", false)).isFalse();
      assertThat(settings.save()).isFalse();
      assertThat(file).hasContent(content);
    }
  }
}
