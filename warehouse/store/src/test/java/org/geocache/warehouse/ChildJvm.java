package org.geocache.warehouse;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Runs a test's main method in a process of its own, with a folder as its argument. */
public final class ChildJvm {
  private static final String MOUNT = "mount -t tmpfs -o size=2m tmpfs \"$0\"";

  private ChildJvm() {}

  /** Mounts on the folder a file system of 2 MiB that only the child can see. */
  public static void mustSucceedOnASmallDisk(Class<?> main, Path disk)
      throws IOException, InterruptedException {
    String probe = "unshare -rm sh -c '" + MOUNT + "' \"$0\"";
    assumeTrue(
        new ProcessBuilder("sh", "-c", probe, disk.toString()).start().waitFor() == 0,
        "needs Linux, where `unshare -rm` may mount a tmpfs");
    List<String> mounted =
        List.of("unshare", "-rm", "sh", "-c", MOUNT + " && exec \"$@\"", disk.toString());
    mustSucceed(mounted, List.of(), main, disk);
  }

  public static void mustSucceed(
      List<String> wrapper, List<String> options, Class<?> main, Path folder)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(wrapper);
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.add("-XX:TieredStopAtLevel=1");
    command.addAll(options);
    command.addAll(
        List.of("-cp", System.getProperty("java.class.path"), main.getName(), folder.toString()));
    Process child = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(child.getInputStream().readAllBytes(), UTF_8);
    assertThat(child.waitFor()).as(output).isZero();
    assertThat(output).as("the warehouse and eXist print nothing").isEmpty();
  }
}
