package org.geocache.cli.command;

import java.io.File;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes a command of GeoCache's as the user has to type it. */
public final class ShellCommand {
  private static final Pattern PLAIN = Pattern.compile("[\\p{L}\\p{N}_./:=,@+-]+");

  private ShellCommand() {}

  /** It starts as this process was started. */
  public static String of(List<String> words) {
    return Stream.concat(
            Stream.of(System.getProperty("geocache.command", "geocache")), words.stream())
        .map(ShellCommand::quoted)
        .collect(Collectors.joining(" "));
  }

  private static String quoted(String word) {
    if (File.separatorChar == '\\') {
      return PLAIN.matcher(word.replace('\\', '/')).matches()
          ? word
          : '"' + word.replace("\"", "\\\"") + '"';
    }
    return PLAIN.matcher(word).matches() ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
