package org.geocache.cli.layer;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.geocache.GeoCacheException;
import org.geocache.cli.backend.CacheOptions;
import org.geocache.cli.backend.DbOption;
import org.geocache.cli.backend.LocalBackend;
import org.geocache.cli.command.Failures;
import org.geocache.cli.command.Figures;
import org.geocache.cli.command.Subcommand;
import org.geocache.cli.command.TextTable;
import org.geocache.etl.exist.ExistAddress;
import org.geocache.warehouse.CheckReport;
import org.geocache.warehouse.store.Warehouse;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "check",
    description = "Verify every layer's checksums, and rebuild any index that is wrong.",
    footerHeading = "%nExamples:%n",
    footer = {"  geocache check", "  geocache check --db restored-backup"})
public final class CheckCommand extends Subcommand {
  @Option(
      names = "--recover",
      description = "If the catalog is lost or damaged, make a new one from the layers' copies.")
  private boolean recover;

  @Mixin DbOption where;

  @Override
  public int run() throws IOException {
    Path folder = where.folder();
    if (!Files.exists(folder)) {
      throw new GeoCacheException(
          GeoCacheException.Kind.STORAGE, "there is no warehouse in " + folder + " to check");
    }
    List<CheckReport> reports;
    ExistAddress exist = where.exist();
    Warehouse warehouse = recover ? Warehouse.recover(folder) : Warehouse.open(folder);
    try (LocalBackend backend =
        LocalBackend.over(warehouse, exist, new CacheOptions(), terminal())) {
      reports = backend.warehouse().check();
    }
    TextTable table = new TextTable("layer", "features>", "state", "cause");
    int damaged = 0;
    for (CheckReport report : reports) {
      table.add(
          report.layer().name(),
          Integer.toString(report.layer().features()),
          report.outcome().name().toLowerCase(Locale.ROOT),
          report.detail());
      damaged += report.outcome() == CheckReport.Outcome.DAMAGED ? 1 : 0;
    }
    for (String line : table.lines().subList(1, reports.size() + 1)) {
      terminal().println(line);
    }
    String checked = "Checked " + Figures.count(reports.size(), "layer", "layers");
    terminal().err().println(checked + ": " + (damaged == 0 ? "none" : damaged) + " damaged.");
    return damaged == 0 ? 0 : Failures.FAILED;
  }
}
