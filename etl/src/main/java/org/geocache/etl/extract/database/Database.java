package org.geocache.etl.extract.database;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.geocache.etl.job.SourceFaults.bad;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Properties;
import java.util.ServiceLoader;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.geocache.GeoCacheException;
import org.geocache.etl.extract.Extraction;
import org.geocache.etl.extract.Extractor;
import org.geocache.etl.job.LoadOptions;
import org.geocache.etl.job.Setting;
import org.jspecify.annotations.Nullable;

/**
 * Connects to a database. A password in the URL is taken out first, as drivers and Hibernate log
 * their URL.
 */
public final class Database {
  private static final Pattern PASSWORD_PARAMETER =
      Pattern.compile("(?i)([?&])password=([^&]*)&?|;(?:password|pwd)=([^;]*)");

  /**
   * {@code //user:password@}, but not {@code //host:port/…@}; and Oracle's {@code user/password@}.
   */
  private static final Pattern USER_INFO =
      Pattern.compile("(?<=//)([^/:@?;]+):(?!\\d+[/?;,])(.*)@|(?<=:thin:)([^/@]+)/(.*)(?=@)");

  private final LoadOptions options;
  private final Supplier<@Nullable String> prompt;
  private final Properties properties = new Properties();
  private final String url;
  private final boolean passwordInUrl;

  public Database(String jdbcUrl, LoadOptions options, Supplier<@Nullable String> prompt) {
    this.options = options;
    this.prompt = prompt;
    String plain = jdbcUrl;
    Matcher parameter = PASSWORD_PARAMETER.matcher(plain);
    if (parameter.find()) {
      boolean query = parameter.group(1) != null;
      properties.setProperty("password", query ? decoded(parameter.group(2)) : parameter.group(3));
      plain = parameter.replaceAll(query ? "$1" : "").replaceFirst("[?&]$", "");
    }
    Matcher userInfo = USER_INFO.matcher(plain);
    if (userInfo.find()) {
      int user = userInfo.group(1) == null ? 3 : 1;
      properties.setProperty("user", decoded(userInfo.group(user)));
      properties.setProperty("password", decoded(userInfo.group(user + 1)));
      plain = userInfo.replaceFirst("");
    }
    url = plain;
    passwordInUrl = properties.containsKey("password");
    String user = options.get(Setting.USER);
    if (user != null) {
      properties.setProperty("user", user);
    }
    if (url.startsWith("jdbc:postgresql:")) {
      properties.setProperty("binaryTransfer", "false"); // so that a value's text is the server's
    }
    if (url.startsWith("jdbc:h2:") && !url.matches("(?i).*;IFEXISTS=.*")) {
      properties.setProperty("IFEXISTS", "TRUE"); // else a mistyped name makes an empty database
    }
  }

  public Extractor extractor() {
    String name = url.replaceFirst("[?;].*", "");
    String table = options.get(Setting.TABLE);
    if (table == null && options.get(Setting.SQL) == null && options.get(Setting.HQL) == null) {
      throw bad(name + ": say what to load with --table, --sql or --hql");
    }
    if (table == null && options.get(Setting.LAYER) == null) {
      throw bad(name + ": name the layer of a query with --layer");
    }
    String layer =
        table == null ? "" : table.substring(table.lastIndexOf('.') + 1).replace("\"", "");
    return new Extractor(name, layer, this::open);
  }

  private Extraction open(Extraction.Log log) throws IOException {
    if (passwordInUrl) {
      log.warnings.add("other users can see a password in a URL; set GEOCACHE_DB_PASSWORD instead");
    }
    try {
      Connection connection = connect(driver());
      try {
        useUtc(connection);
        connection.setReadOnly(true);
        connection.setAutoCommit(false); // PostgreSQL streams rows only within a transaction
        return new DatabaseRows(connection, options, log);
      } catch (SQLException | RuntimeException e) {
        connection.close();
        throw e;
      }
    } catch (SQLException | RuntimeException e) {
      throw failure(e);
    }
  }

  /**
   * These drivers give the session this machine's time zone, in which times would then be spelled.
   */
  private void useUtc(Connection connection) throws SQLException {
    if (url.startsWith("jdbc:postgresql:") || url.startsWith("jdbc:h2:")) {
      try (Statement statement = connection.createStatement()) {
        statement.execute("SET TIME ZONE 'UTC'");
      }
    }
  }

  /** The database's own words, without those of the layers between. */
  static GeoCacheException failure(Exception e) {
    Throwable telling = e;
    for (Throwable cause = e; cause != null; cause = cause.getCause()) {
      if (cause instanceof GeoCacheException known) {
        return known;
      }
      if (!(telling instanceof SQLException) && cause.getMessage() != null) {
        telling = cause;
      }
    }
    return bad(String.valueOf(telling.getMessage()).replaceAll("\\s+", " "), e);
  }

  private Connection connect(Driver driver) throws SQLException {
    String fromEnvironment = System.getenv("GEOCACHE_DB_PASSWORD");
    if (fromEnvironment == null && url.startsWith("jdbc:postgresql:")) {
      fromEnvironment = System.getenv("PGPASSWORD");
    }
    if (fromEnvironment != null) {
      properties.putIfAbsent("password", fromEnvironment);
    }
    try {
      return driver.connect(url, properties);
    } catch (SQLException e) {
      // Class 28 is SQL's "invalid authorization"; PostgreSQL's driver says 08004 if it has none.
      String state = String.valueOf(e.getSQLState());
      if (properties.containsKey("password")
          || !(state.startsWith("28") || state.equals("08004"))) {
        throw e;
      }
      String typed = prompt.get();
      if (typed == null) {
        throw bad(failure(e).getMessage() + " Give --user, and set GEOCACHE_DB_PASSWORD.", e);
      }
      properties.setProperty("password", typed);
      return driver.connect(url, properties);
    }
  }

  private Driver driver() throws IOException, SQLException {
    ClassLoader loader = Database.class.getClassLoader();
    String jar = options.get(Setting.DRIVER);
    if (jar != null) {
      if (!Files.isRegularFile(Path.of(jar))) {
        throw bad("--driver " + jar + ": no such file");
      }
      loader = new URLClassLoader(new URL[] {Path.of(jar).toUri().toURL()}, loader);
    }
    for (Driver driver : ServiceLoader.load(Driver.class, loader)) {
      if (driver.acceptsURL(url)) {
        return driver;
      }
    }
    throw bad("no driver takes this URL; check it, or name the driver's jar with --driver");
  }

  private static String decoded(String text) {
    try {
      return URLDecoder.decode(text, UTF_8);
    } catch (IllegalArgumentException notEncoded) {
      return text;
    }
  }
}
