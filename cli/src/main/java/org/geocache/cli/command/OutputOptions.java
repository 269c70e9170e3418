package org.geocache.cli.command;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import org.geocache.GeoCacheException;
import org.geocache.answer.FileEndings;
import org.geocache.answer.Output;
import org.geocache.answer.OutputFile;
import org.geocache.answer.OutputFormat;
import org.geocache.crs.Crs;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/**
 * The options that {@code query} and {@code export} share: where the output goes, and in what form.
 */
public final class OutputOptions {
  /** Writes the output. */
  public interface Writer {
    void write(Output output, OutputStream out) throws IOException;
  }

  @Spec(Spec.Target.MIXEE)
  CommandSpec command;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description =
          "Write to a file, in the format that its ending names. A failure leaves it as it was.")
  private @Nullable Path path;

  @Option(names = "--to-crs", paramLabel = "EPSG:n", description = "Reproject to this CRS.")
  private @Nullable String crs;

  @Option(
      names = "--exact",
      description =
          "CSV: put no apostrophe before a cell that a spreadsheet would run as a formula.")
  private boolean exact;

  /** The format that was asked for, or that the file's ending names, or else the first on offer. */
  public OutputFormat format(@Nullable OutputFormat asked, List<OutputFormat> offered) {
    try {
      if (crs != null) {
        Crs.require(crs);
      }
      Path file = file();
      return file != null
          ? FileEndings.formatOf(file, asked, offered)
          : asked == null ? offered.get(0) : asked;
    } catch (GeoCacheException wrong) {
      throw new ParameterException(command.commandLine(), wrong.getMessage(), wrong);
    }
  }

  /** Has the writer fill the file or standard output. The name is by default the file's. */
  public void write(OutputFormat format, @Nullable String name, Writer writer) throws IOException {
    Path file = file();
    String own = file == null ? "answer" : OutputFile.stemOf(file);
    Output output = new Output(format, name == null ? own : name, crs, exact, false);
    if (file != null) {
      try (OutputFile target = new OutputFile(file, output)) {
        writer.write(target.output(), target.out());
        target.complete();
      }
      return;
    }
    Terminal terminal = Program.of(command).terminal();
    if (output.isBinary() && terminal.showsOutput()) {
      throw new ParameterException(
          command.commandLine(), "a terminal cannot show " + format + "; name a file with -o");
    }
    writer.write(output, terminal.out());
  }

  private @Nullable Path file() {
    return path == null || path.toString().equals("-") ? null : path;
  }
}
