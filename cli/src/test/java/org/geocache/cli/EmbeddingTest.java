package org.geocache.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The manual's program, built by Maven as a project of its own against the installed artifacts. */
class EmbeddingTest {
  private static final String POM =
      """
      <project xmlns="http://maven.apache.org/POM/4.0.0">
        <modelVersion>4.0.0</modelVersion>
        <groupId>example</groupId><artifactId>tall</artifactId><version>1</version>
        <properties><maven.compiler.release>17</maven.compiler.release></properties>
        <dependencies>%s</dependencies>
      </project>""";

  @TempDir Path folder;

  private static String first(String pattern, String text) {
    return Pattern.compile(pattern, Pattern.DOTALL)
        .matcher(text)
        .results()
        .findFirst()
        .orElseThrow()
        .group(1);
  }

  /** Everything of the user's repository but GeoCache, which is installed from this build. */
  private Path repository() throws IOException {
    Path users = Path.of(System.getProperty("localRepository"));
    Path own = folder.resolve("repository");
    linkAllBut("org", users, own);
    linkAllBut("geocache", users.resolve("org"), own.resolve("org"));
    String parent = Files.readString(Cli.ROOT.resolve("pom.xml"));
    String version = first("<version>(.*?)</version>", parent);
    List<String> modules = new ArrayList<>(List.of("."));
    Pattern.compile("<module>(.*)</module>")
        .matcher(parent)
        .results()
        .forEach(module -> modules.add(module.group(1)));
    for (String module : modules) {
      Path pom = Cli.ROOT.resolve(module).resolve("pom.xml");
      String artifact =
          first(
              "<artifactId>(.*?)</artifactId>",
              Files.readString(pom).replaceFirst("(?s)<parent>.*</parent>", ""));
      Path place = Files.createDirectories(own.resolve("org/geocache/" + artifact + "/" + version));
      Files.copy(pom, place.resolve(artifact + "-" + version + ".pom"));
      Path classes = pom.resolveSibling("target/classes");
      if (Files.isDirectory(classes)) {
        String jar = place.resolve(artifact + "-" + version + ".jar").toString();
        assertThat(
                ToolProvider.findFirst("jar")
                    .orElseThrow()
                    .run(System.out, System.err, "c0f", jar, "-C", classes.toString(), "."))
            .isZero();
      }
    }
    return own;
  }

  private static void linkAllBut(String leftOut, Path from, Path to) throws IOException {
    Files.createDirectories(to);
    try (Stream<Path> entries = Files.list(from)) {
      for (Path entry : entries.filter(each -> !each.endsWith(leftOut)).toList()) {
        Files.createSymbolicLink(to.resolve(entry.getFileName()), entry);
      }
    }
  }

  private String run(String... command) throws Exception {
    Process process =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    return output;
  }

  @Test
  void aSeparateProjectBuildsAndRuns() throws Exception {
    String page = Files.readString(Cli.ROOT.resolve("docs/java.md"));
    Files.writeString(folder.resolve("pom.xml"), POM.formatted(first("```xml\n(.*?)```", page)));
    Files.writeString(
        Files.createDirectories(folder.resolve("src/main/java")).resolve("Tall.java"),
        first("```java\n(.*?)```", page));
    // The plugins are those of our own build, so nothing has to be fetched.
    String ours =
        Files.readString(Cli.ROOT.resolve("pom.xml"))
            + Files.readString(Cli.ROOT.resolve("warehouse/exist/pom.xml"));
    UnaryOperator<String> plugin =
        name ->
            "org.apache.maven.plugins:"
                + name
                + ":"
                + first(name + "</artifactId>\\s*<version>(.*?)<", ours);
    run(
        "mvn",
        "-B",
        "-q",
        "-o",
        "-llr",
        "-Dmaven.repo.local=" + repository(),
        "-Dmdep.outputFile=classpath",
        plugin.apply("maven-compiler-plugin") + ":compile",
        plugin.apply("maven-dependency-plugin") + ":build-classpath");
    String libraries = Files.readString(folder.resolve("classpath"));
    assertThat(libraries)
        .contains("geocache-embedded", "geocache-mobile-cache")
        .doesNotContain("exist", "jetty", "cxf");
    assertThat(
            run(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                "target/classes" + File.pathSeparator + libraries,
                "Tall",
                Cli.ROOT.resolve("queries/recipes/city.gml").toString()))
        .isEqualTo(first("it prints `(.*?)`", page) + "\n");
  }
}
