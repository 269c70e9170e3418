package org.geocache.cli.command;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.util.List;
import org.geocache.GeoCacheException;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns what a command threw into a message and an exit code. */
public final class Failures {
  public static final int FAILED = 1;
  public static final int WRONG_USAGE = 2;

  private Failures() {}

  /** Reports the failure that ended a command, and returns the exit code. */
  public static int report(Throwable failure, Terminal terminal, boolean verbose) {
    if (isBrokenPipe(failure)) {
      return 0;
    }
    if (failure instanceof ParameterException wrong) {
      printWrongUsage(wrong, terminal);
      return WRONG_USAGE;
    }
    print(failure, terminal, verbose);
    return FAILED;
  }

  public static void print(Throwable failure, Terminal terminal, boolean verbose) {
    terminal.err().println("geocache: " + describe(failure));
    if (verbose) {
      failure.printStackTrace(terminal.err());
    }
  }

  public static String describe(Throwable failure) {
    if (failure instanceof GeoCacheException known) {
      return known.getMessage();
    }
    if (failure instanceof UncheckedIOException && failure.getCause() != null) {
      return describe(failure.getCause());
    }
    if (failure instanceof FileSystemException file) {
      return file.getFile() + ": " + reason(file);
    }
    if ((failure instanceof IOException || failure instanceof InvalidPathException)
        && failure.getMessage() != null) {
      return failure.getMessage();
    }
    if (failure instanceof OutOfMemoryError) {
      return "out of memory, with a heap of "
          + ByteSize.format(Runtime.getRuntime().maxMemory())
          + "; allow more with -Xmx in JAVA_OPTS, or lower --cache-size";
    }
    String firstLine = failure.toString().lines().findFirst().orElse("");
    return "internal error: " + firstLine + " (--verbose shows where)";
  }

  private static String reason(FileSystemException failure) {
    if (failure instanceof NoSuchFileException) {
      return "no such file or folder";
    } else if (failure instanceof AccessDeniedException) {
      return "permission denied";
    } else if (failure instanceof NotDirectoryException) {
      return "not a folder";
    } else if (failure instanceof FileAlreadyExistsException) {
      return "a file of that name is in the way";
    } else if (failure instanceof DirectoryNotEmptyException) {
      return "a folder of that name is in the way";
    }
    return failure.getReason() == null ? "cannot be used" : failure.getReason();
  }

  /** Whether the reader of standard output left, as {@code head} does: nothing went wrong. */
  static boolean isBrokenPipe(Throwable failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof StandardOutput.ReaderLeft) {
        return true;
      }
    }
    return false;
  }

  private static void printWrongUsage(ParameterException wrong, Terminal terminal) {
    String message = wrong.getMessage();
    if (wrong instanceof UnmatchedArgumentException unmatched) {
      if (!unmatched.isUnknownOption() && !wrong.getCommandLine().getSubcommands().isEmpty()) {
        message = "there is no command '" + unmatched.getUnmatched().get(0) + "'";
      }
      List<String> similar = unmatched.getSuggestions();
      if (!similar.isEmpty()) {
        message += "; did you mean " + similar.get(0) + "?";
      }
    }
    terminal.err().println("geocache: " + message);
    String command = wrong.getCommandLine().getCommandSpec().qualifiedName();
    terminal.err().println("See '" + command + " --help'.");
  }
}
