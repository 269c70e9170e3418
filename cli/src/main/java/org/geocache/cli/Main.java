package org.geocache.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.logging.LogManager;
import org.geocache.cli.command.Failures;
import org.geocache.cli.command.Program;
import org.geocache.cli.command.Subcommand;
import org.geocache.cli.command.Terminal;
import org.geocache.cli.demo.DemoCommand;
import org.geocache.cli.layer.CheckCommand;
import org.geocache.cli.layer.DescribeCommand;
import org.geocache.cli.layer.DropCommand;
import org.geocache.cli.layer.ExportCommand;
import org.geocache.cli.layer.LayersCommand;
import org.geocache.cli.layer.LoadCommand;
import org.geocache.cli.mobile.GatewayCommand;
import org.geocache.cli.mobile.NearbyCommand;
import org.geocache.cli.mobile.SimulateCommand;
import org.geocache.cli.query.PoliciesCommand;
import org.geocache.cli.query.QueryCommand;
import org.geocache.cli.query.ReplayCommand;
import org.geocache.cli.serve.GuiCommand;
import org.geocache.cli.serve.ServeCommand;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;

/** The {@code geocache} command. */
@Command(
    name = "geocache",
    synopsisSubcommandLabel = "COMMAND",
    description = "A GML warehouse with a semantic cache for spatial XQuery.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  geocache demo",
      "  geocache load towns.shp roads.gml",
      "  geocache query -e 'count(doc(\"towns.xml\")/towns/Object)'",
      "  geocache query --help",
      "",
      "Answers go to standard output, and all else to standard error. The exit code is 0 on"
          + " success, 1 after a failed query or load, and 2 after wrong usage."
    })
public final class Main implements Program {
  private static final String LOG_LEVEL = "org.slf4j.simpleLogger.defaultLogLevel";

  private static final List<String> COMMANDS =
      List.of(
          "demo",
          "load",
          "layers",
          "describe",
          "drop",
          "export",
          "query",
          "replay",
          "policies",
          "check",
          "serve",
          "gui",
          "simulate",
          "nearby",
          "gateway",
          "completion");
  private static final Set<String> SHARED_OPTIONS_WITH_VALUE =
      Set.of("--db", "--exist", "--server", "--token", GridsOption.NAME);

  private final Terminal terminal;

  @Option(
      names = {"-v", "--verbose"},
      scope = ScopeType.INHERIT,
      order = 1000,
      description = "Show the libraries' logs, and stack traces.")
  private boolean verbose;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      order = 1001,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  private Main(Terminal terminal) {
    this.terminal = terminal;
  }

  public static void main(String[] args) {
    // Libraries fold case, write numbers and word their errors by the default locale.
    Locale.setDefault(Locale.ENGLISH);
    Terminal terminal = Terminal.system();
    boolean verbose = List.of(args).contains("--verbose") || List.of(args).contains("-v");
    if (!verbose && System.getProperty(LOG_LEVEL) == null) {
      // Some libraries print a stack trace before they throw.
      System.setErr(new PrintStream(OutputStream.nullOutputStream()));
      Thread.setDefaultUncaughtExceptionHandler(
          (thread, failure) -> Failures.print(failure, terminal, false));
    }
    // Whatever a library prints must not end up in an answer.
    System.setOut(System.err);
    // Drawing a chart must not depend on a display that may be out of reach.
    if (!List.of(args).contains("gui") && System.getProperty("java.awt.headless") == null) {
      System.setProperty("java.awt.headless", "true");
    }
    System.exit(run(terminal, args));
  }

  /** Runs one command line, and returns its exit code. */
  static int run(Terminal terminal, String... args) {
    Main main = new Main(terminal);
    try {
      int code = main.execute(commandFirst(args));
      terminal.flush();
      return code;
    } catch (Exception | Error failure) {
      return Failures.report(failure, terminal, main.verbose);
    }
  }

  @Override
  public Terminal terminal() {
    return terminal;
  }

  @Override
  public boolean verbose() {
    return verbose;
  }

  private int execute(List<String> args) throws Exception {
    CommandLine root = new CommandLine(this);
    // Reflecting on a command loads its libraries, so only the one that was named is added.
    boolean named =
        !args.isEmpty() && COMMANDS.contains(args.get(0)) && !args.get(0).equals("completion");
    for (String name : named ? List.of(args.get(0)) : COMMANDS) {
      root.addSubcommand(name, command(name));
    }
    root.getSubcommands().values().forEach(GridsOption::addTo);
    root.setExpandAtFiles(false).setCaseInsensitiveEnumValuesAllowed(true).setUsageHelpWidth(100);
    ParseResult parsed = root.parseArgs(args.toArray(String[]::new));
    List<CommandLine> chain = parsed.asCommandLineList();
    CommandLine last = chain.get(chain.size() - 1);
    if (root.isVersionHelpRequested()) {
      String number = Main.class.getPackage().getImplementationVersion();
      terminal.println("GeoCache " + Objects.requireNonNullElse(number, "(not packaged)"));
      return 0;
    }
    if (chain.stream().anyMatch(CommandLine::isUsageHelpRequested)) {
      return printUsage(last);
    }
    if (!(last.getCommand() instanceof Subcommand command)) {
      terminal.err().print(last.getUsageMessage(Ansi.OFF));
      terminal.err().flush();
      return Failures.WRONG_USAGE;
    }
    configureLogging();
    GridsOption.apply(last.getParseResult(), terminal);
    return command.run();
  }

  private int printUsage(CommandLine command) throws IOException {
    terminal.println(command.getUsageMessage(Ansi.OFF).stripTrailing());
    return 0;
  }

  private static Class<?> command(String name) {
    return switch (name) {
      case "demo" -> DemoCommand.class;
      case "query" -> QueryCommand.class;
      case "replay" -> ReplayCommand.class;
      case "policies" -> PoliciesCommand.class;
      case "completion" -> CompletionCommand.class;
      case "load" -> LoadCommand.class;
      case "layers" -> LayersCommand.class;
      case "describe" -> DescribeCommand.class;
      case "drop" -> DropCommand.class;
      case "export" -> ExportCommand.class;
      case "check" -> CheckCommand.class;
      case "serve" -> ServeCommand.class;
      case "gui" -> GuiCommand.class;
      case "simulate" -> SimulateCommand.class;
      case "nearby" -> NearbyCommand.class;
      case "gateway" -> GatewayCommand.class;
      default -> throw new IllegalArgumentException(name);
    };
  }

  /** Lets shared options stand before the command too, and {@code help X} mean {@code X --help}. */
  private static List<String> commandFirst(String[] args) {
    List<String> words = new ArrayList<>(List.of(args));
    if (!words.isEmpty() && words.get(0).equals("help")) {
      words.remove(0);
      words.add("--help");
    }
    int at = 0;
    while (at < words.size() && words.get(at).startsWith("-")) {
      at += SHARED_OPTIONS_WITH_VALUE.contains(words.get(at)) ? 2 : 1;
    }
    if (at < words.size()) {
      words.add(0, words.remove(at));
    }
    return words;
  }

  private void configureLogging() {
    System.setProperty(LOG_LEVEL, System.getProperty(LOG_LEVEL, verbose ? "info" : "off"));
    if (!verbose) {
      System.setProperty("slf4j.internal.verbosity", "ERROR");
      LogManager.getLogManager().reset();
    }
  }
}
