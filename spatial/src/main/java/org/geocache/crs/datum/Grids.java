package org.geocache.crs.datum;

import static java.lang.Math.abs;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.geocache.GeoCacheException;
import org.geocache.registry.Area;
import org.geocache.registry.NameKey;
import org.geocache.registry.Registry;
import org.geocache.registry.ShiftEntry;
import org.jspecify.annotations.Nullable;

/**
 * The NTv2 grids in a folder. One with a name that EPSG knows serves EPSG's shifts; any other joins
 * the two datums that its header names.
 */
public final class Grids {
  public static final Grids NONE = new Grids();

  static final int NTV2 = 9615;

  /** Agencies' archives unpack into folders of their own. */
  private static final int MAX_DEPTH = 3;

  private final Map<String, Ntv2Grid> byName = new HashMap<>();
  private final List<ShiftEntry> own = new ArrayList<>();
  private final List<String> unused = new ArrayList<>();

  private Grids() {}

  /**
   * Reads the headers of a folder's grids.
   *
   * @throws GeoCacheException if it is no folder, or a {@code .gsb} file in it is broken
   */
  public static Grids in(Path folder) {
    if (!Files.isDirectory(folder)) {
      throw new GeoCacheException(
          GeoCacheException.Kind.INPUT,
          "the folder of grids " + folder + " does not exist, or is a file");
    }
    Grids grids = new Grids();
    Set<String> known = Registry.gridFiles().stream().map(NameKey::of).collect(Collectors.toSet());
    try (Stream<Path> files = Files.walk(folder, MAX_DEPTH, FileVisitOption.FOLLOW_LINKS)) {
      for (Path file : files.sorted().toList()) {
        String name = String.valueOf(file.getFileName());
        boolean isKnown = known.contains(NameKey.of(name));
        if (isGrid(name, isKnown) && Files.isRegularFile(file)) {
          grids.add(new Ntv2Grid(file), isKnown);
        }
      }
    } catch (IOException | UncheckedIOException e) {
      throw new GeoCacheException(
          GeoCacheException.Kind.INPUT,
          "cannot list the grids in " + folder + ": " + e.getMessage(),
          e);
    }
    return grids;
  }

  /** A sentence for each grid that serves no shift. */
  public List<String> unused() {
    return List.copyOf(unused);
  }

  @Nullable Ntv2Grid find(String file) {
    return byName.get(NameKey.of(file));
  }

  /** The shifts that EPSG does not know. */
  List<ShiftEntry> own() {
    return own;
  }

  /** Alberta ends its grid's name otherwise. What begins with a dot is an archiver's leftover. */
  private static boolean isGrid(String name, boolean known) {
    String lower = name.toLowerCase(Locale.ROOT);
    return !name.startsWith(".") && (lower.endsWith(".gsb") || (known && lower.endsWith(".dac")));
  }

  private void add(Ntv2Grid grid, boolean known) {
    if (byName.putIfAbsent(NameKey.of(grid.fileName()), grid) != null || known) {
      return;
    }
    int source = datum(grid, true);
    int target = datum(grid, false);
    if (source != 0 && target != 0 && source != target) {
      own.add(
          new ShiftEntry(
              0, 0, source, target, NTV2, Double.NaN, Area.WORLD, Map.of(), grid.fileName()));
    } else {
      unused.add(
          "the grid %s is not used: EPSG knows no such file, and its header's \"%s\" and \"%s\" are not two known datums; give it the name that EPSG has for it"
              .formatted(grid.fileName(), grid.system(true), grid.system(false)));
    }
  }

  /** A header may add a year to the datum's name, as in DHDN90. */
  private static int datum(Ntv2Grid grid, boolean source) {
    String name = grid.system(source);
    for (String tried : List.of(name, name.replaceFirst("[\\d_ -]+$", ""))) {
      for (int code : Registry.datumsNamed(tried)) {
        if (abs(Registry.datum(code).semiMajor() - grid.semiMajor(source)) < 1) {
          return code;
        }
      }
    }
    return 0;
  }
}
