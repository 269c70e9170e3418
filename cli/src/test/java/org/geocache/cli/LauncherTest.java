package org.geocache.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The two shell scripts, in a mock checkout whose mvn and java only record how they were run. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
  @TempDir Path folder;
  private Path checkout;
  private Path launcher;

  @BeforeEach
  void mockCheckout() throws IOException {
    checkout = folder.resolve("a checkout");
    Files.createDirectories(checkout.resolve("cli/src/main/bin"));
    for (String script : List.of("geocache", "cli/src/main/bin/geocache")) {
      Files.copy(
          Cli.ROOT.resolve(script), checkout.resolve(script), StandardCopyOption.COPY_ATTRIBUTES);
    }
    Files.writeString(checkout.resolve("cli/src/main/Source.java"), "");
    Files.createDirectory(folder.resolve("bin"));
    launcher =
        Files.createSymbolicLink(folder.resolve("bin/link"), Path.of("../a checkout/geocache"));
    tool("java", "printf '%s\\n' \"$@\"");
    tool(
        "mvn",
        """
        echo build >>builds
        echo Maven chatter
        sleep 0.2
        [ ! -e cli/src/main/Broken.java ] || exit 1
        for arg; do case $arg in -Dgeocache.install=*) mkdir "${arg#*=}/lib" ;; esac; done
        mkdir -p cli/target && : >cli/target/geocache-cli.jar""");
  }

  @Test
  void twoAtOnceBuildOnceQuietlyAndPassOnTheirArguments() throws Exception {
    Process first = start(Map.of("JAVA_OPTS", "-Xmx1g -XX:+UseG1GC"), "query", "-e", "a * b");
    Process second = start(Map.of(), "layers");

    assertThat(finish(first).lines())
        .containsSubsequence("-Xmx1g", "-XX:+UseG1GC", "org.geocache.cli.Main")
        .endsWith("query", "-e", "a * b")
        .doesNotContain("-XX:+UseParallelGC", "Maven chatter");
    assertThat(finish(second).err()).isEmpty();
    assertThat(builds()).isEqualTo(1);
  }

  @Test
  void aChangedOrDeletedSourceIsBuiltUnlessTheUserDeclines() throws Exception {
    Path source = checkout.resolve("cli/src/main/Source.java");
    finish(start(Map.of()));
    Files.writeString(source, "changed");
    finish(start(Map.of("GEOCACHE_NO_BUILD", "1")));
    assertThat(builds()).isEqualTo(1);

    finish(start(Map.of()));
    assertThat(builds()).isEqualTo(2);

    Files.delete(source);
    finish(start(Map.of()));
    assertThat(builds()).isEqualTo(3);
  }

  @Test
  void aFailedBuildIsShownAndNoOldBuildRuns() throws Exception {
    finish(start(Map.of()));
    Files.writeString(checkout.resolve("cli/src/main/Broken.java"), "");

    Cli outcome = finish(start(Map.of()));

    assertThat(outcome.code()).isEqualTo(1);
    assertThat(outcome.out()).isEmpty();
    assertThat(outcome.err()).contains("Maven chatter", "the build failed");
  }

  @ParameterizedTest
  @CsvSource({
    "LANG, xx_XX.UTF-8, C.UTF-8",
    "LC_ALL, POSIX, C.UTF-8",
    "LC_TIME, xx_XX.UTF-8, C.UTF-8",
    "LC_ALL, fi_FI.installed, fi_FI.installed"
  })
  void theJvmGetsAUsableCharacterSetAndNothingElseOfTheLocale(
      String variable, String locale, String characters) throws Exception {
    tool(
        "locale",
        "case $LC_ALL in *.installed) echo ISO-8859-15 ;; *) echo ANSI_X3.4-1968 ;; esac");
    tool("java", "env | grep -E '^(LANG|LC_)'");

    assertThat(finish(start(Map.of(variable, locale, "LANGUAGE", "fi"))).lines())
        .containsExactlyInAnyOrder("LANG=C", "LC_CTYPE=" + characters);
  }

  private void tool(String name, String body) throws IOException {
    Path script =
        Files.writeString(folder.resolve("bin").resolve(name), "#!/bin/sh\n" + body + "\n");
    Files.setPosixFilePermissions(script, PosixFilePermissions.fromString("rwx------"));
  }

  private Process start(Map<String, String> variables, String... args) throws IOException {
    ProcessBuilder builder = new ProcessBuilder(launcher.toString()).directory(folder.toFile());
    builder.command().addAll(List.of(args));
    builder.environment().clear();
    builder.environment().put("PATH", folder.resolve("bin") + ":" + System.getenv("PATH"));
    builder.environment().putAll(variables);
    return builder.start();
  }

  private static Cli finish(Process process) throws IOException, InterruptedException {
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    String err = new String(process.getErrorStream().readAllBytes(), UTF_8);
    return new Cli(process.waitFor(), out, err);
  }

  private int builds() throws IOException {
    return Files.readAllLines(checkout.resolve("builds")).size();
  }
}
