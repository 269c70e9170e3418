package org.geocache.etl.extract.database;

import static org.geocache.etl.job.SourceFaults.bad;

import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Order;
import jakarta.persistence.criteria.Selection;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.geocache.GeoCacheException;
import org.geocache.column.Column;
import org.geocache.etl.extract.Extraction;
import org.geocache.etl.extract.Row;
import org.geocache.etl.extract.Wkb;
import org.geocache.etl.job.LoadOptions;
import org.geocache.etl.job.Setting;
import org.geocache.etl.job.SourceFaults;
import org.geocache.gml.Referenced;
import org.geocache.gml.Wkt;
import org.geolatte.geom.codec.UnsupportedConversionException;
import org.geolatte.geom.codec.WkbDecodeException;
import org.hibernate.ScrollMode;
import org.hibernate.ScrollableResults;
import org.hibernate.SessionFactory;
import org.hibernate.StatelessSession;
import org.hibernate.query.NativeQuery;
import org.hibernate.query.SelectionQuery;
import org.hibernate.query.criteria.JpaCriteriaQuery;
import org.hibernate.query.sqm.tree.domain.SqmPath;
import org.hibernate.query.sqm.tree.expression.SqmAliasedNodeRef;
import org.hibernate.query.sqm.tree.expression.SqmExpression;
import org.hibernate.query.sqm.tree.from.SqmFrom;
import org.hibernate.query.sqm.tree.select.SqmSortSpecification;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** The rows of a table or query, streamed by Hibernate, with geometries from Hibernate Spatial. */
final class DatabaseRows implements Extraction.Rows {
  private static final int FETCH_SIZE = 2000;

  /**
   * Their text for a geometry has its SRID. Hibernate's decoder drops one that it does not know.
   */
  private static final Set<String> SPELL_SHAPES = Set.of("PostgreSQL", "H2");

  private final boolean shapesAsText;
  private final Connection connection;
  private final Extraction.Log log;
  private final SessionFactory factory;
  private final ScrollableResults<Object[]> rows;
  private final List<SqlColumn> columns = new ArrayList<>();
  private final List<Column> names = new ArrayList<>();
  private final int geometryColumn;

  DatabaseRows(Connection connection, LoadOptions options, Extraction.Log log) throws SQLException {
    this.connection = connection;
    this.log = log;
    shapesAsText = SPELL_SHAPES.contains(connection.getMetaData().getDatabaseProductName());
    TableCatalog catalog = new TableCatalog(connection);
    String hql = options.get(Setting.HQL);
    List<String> words = hql == null ? List.of() : List.of(hql.split("[^\\p{L}\\d_]+"));
    Map<String, TableCatalog.Table> entities = catalog.entities(words);
    factory =
        HibernateBootstrap.start(
            connection, entities.isEmpty() ? null : catalog.mapping(entities, words));
    try {
      StatelessSession session = factory.openStatelessSession(connection);
      SelectionQuery<Object[]> query =
          hql == null
              ? sqlQuery(session, catalog, options)
              : hqlQuery(session, hql, catalog, entities, words);
      geometryColumn = geometryColumn(options.get(Setting.GEOMETRY));
      rows = query.setFetchSize(FETCH_SIZE).scroll(ScrollMode.FORWARD_ONLY);
    } catch (SQLException | RuntimeException e) {
      factory.close();
      throw e;
    }
  }

  private SelectionQuery<Object[]> sqlQuery(
      StatelessSession session, TableCatalog catalog, LoadOptions options) throws SQLException {
    String table = options.get(Setting.TABLE);
    TableCatalog.Table whole = table == null ? null : catalog.table(table);
    String sql =
        whole == null
            ? Objects.requireNonNull(options.get(Setting.SQL)).strip().replaceFirst(";$", "")
            : catalog.selectAll(whole);
    columns.addAll(catalog.columns(sql));
    // JDBC finds a column whatever its letter case, and a table's may differ in nothing else.
    List<String> labels = new ArrayList<>();
    for (SqlColumn column : columns) {
      if (whole == null && labels.stream().anyMatch(column.name()::equalsIgnoreCase)) {
        throw bad("two columns are named " + column.name() + "; rename one with AS");
      }
      labels.add(whole == null ? column.name() : "c" + labels.size());
    }
    NativeQuery<Object[]> query =
        session.createNativeQuery(
            whole == null ? sql : catalog.select(whole, columns, labels), Object[].class);
    for (int i = 0; i < labels.size(); i++) {
      SqlColumn column = columns.get(i);
      boolean text = column.isFetchedAsText() || (shapesAsText && column.isSpatial());
      query.addScalar(labels.get(i), text ? String.class : column.javaType());
    }
    return query;
  }

  /** A selected entity is replaced by its attributes, so that every result is a row of values. */
  private SelectionQuery<Object[]> hqlQuery(
      StatelessSession session,
      String hql,
      TableCatalog catalog,
      Map<String, TableCatalog.Table> entities,
      List<String> words)
      throws SQLException {
    JpaCriteriaQuery<Object[]> query =
        factory.getCriteriaBuilder().createQuery(hql, Object[].class);
    Selection<?> whole = query.getSelection();
    List<Selection<?>> values = new ArrayList<>();
    List<Selection<?>> items =
        whole.isCompoundSelection()
            ? whole.getCompoundSelectionItems()
            : List.<Selection<?>>of(whole);
    spellOutAliases(query, items);
    for (Selection<?> item : items) {
      TableCatalog.Table table =
          item instanceof SqmFrom<?, ?> from
              ? entities.get(from.getReferencedPathSource().getPathName())
              : null;
      if (table == null) {
        SqlColumn column =
            SqlColumn.of(
                name(item), item.getJavaType() == null ? Object.class : item.getJavaType());
        values.add(fetched(item, column));
        columns.add(column);
      } else {
        for (SqlColumn column : catalog.columns(catalog.selectAll(table))) {
          values.add(
              fetched(
                  ((SqmFrom<?, ?>) item).get(TableCatalog.attribute(column.name(), words)),
                  column));
          columns.add(column);
        }
      }
    }
    return session.createSelectionQuery(query.select(factory.getCriteriaBuilder().array(values)));
  }

  private Selection<?> fetched(Selection<?> item, SqlColumn column) {
    return shapesAsText && column.isSpatial() && item instanceof Expression<?> shape
        ? shape.cast(String.class)
        : item;
  }

  /** Hibernate fails on a criteria query that sorts or groups by an alias or a position. */
  private static void spellOutAliases(JpaCriteriaQuery<?> query, List<Selection<?>> items) {
    UnaryOperator<Expression<?>> spelled =
        key ->
            key instanceof SqmAliasedNodeRef alias
                ? (Expression<?>) items.get(alias.getPosition() - 1)
                : key;
    query.groupBy(query.getGroupList().stream().map(spelled).toList());
    List<Order> keys = new ArrayList<>();
    for (Order key : query.getOrderList()) {
      SqmSortSpecification sort = (SqmSortSpecification) key;
      keys.add(
          new SqmSortSpecification(
              (SqmExpression<?>) spelled.apply(sort.getExpression()),
              sort.getSortDirection(),
              sort.getNullPrecedence(),
              sort.isIgnoreCase()));
    }
    query.orderBy(keys);
  }

  private String name(Selection<?> item) {
    if (item.getAlias() != null) {
      return item.getAlias();
    }
    return item instanceof SqmPath<?> path
        ? path.getReferencedPathSource().getPathName()
        : "field_" + (columns.size() + 1);
  }

  /** The first geometry column, or the named one. Any other becomes a field of WKT. */
  private int geometryColumn(@Nullable String wanted) {
    int found = -1;
    for (int i = 0; i < columns.size(); i++) {
      SqlColumn column = columns.get(i);
      boolean spatial = column.isSpatial();
      if (found < 0 && (wanted == null ? spatial : column.name().equalsIgnoreCase(wanted))) {
        found = i;
      } else {
        names.add(new Column(column.name(), column.type()));
        if (spatial) {
          log.warnings.add(column.name() + " is stored as WKT; --geometry makes it the geometry");
        }
      }
    }
    if (found < 0 && wanted != null) {
      throw bad(
          "there is no column "
              + wanted
              + "; the columns are "
              + names.stream().map(Column::name).toList());
    }
    if (found < 0) {
      log.warnings.add("no column is a geometry; --geometry names one of WKT or WKB");
    }
    return found;
  }

  @Override
  public List<Column> fields() {
    return names;
  }

  @Override
  public @Nullable Row next() {
    String place = "row " + ++log.done;
    Object[] row;
    try {
      if (!rows.next()) {
        return null;
      }
      Object result = rows.get();
      row =
          columns.size() == 1 && !(result instanceof Object[])
              ? new Object[] {result}
              : (Object[]) result;
    } catch (WkbDecodeException | UnsupportedConversionException e) {
      // The cursor has moved, so only this row is lost. The message ends in the type's code.
      String code = String.valueOf(e.getMessage()).replaceFirst("Unsupported WKB type code: ", "");
      String curved = code.matches("\\d{1,9}") ? Wkb.refusal(Integer.parseInt(code)) : null;
      return Row.bad(place, names, List.of(), curved == null ? code : curved);
    } catch (RuntimeException e) {
      throw SourceFaults.at(place, Database.failure(e));
    }
    List<@Nullable String> values = new ArrayList<>(names.size());
    for (int i = 0; i < row.length; i++) {
      if (i != geometryColumn) {
        values.add(
            columns.get(i).isSpatial() && row[i] != null
                ? spelled(row[i])
                : columns.get(i).text(row[i]));
      }
    }
    try {
      Object value = geometryColumn < 0 ? null : jts(row[geometryColumn]);
      if (value == null) {
        return new Row(place, names, values, null, null, false, null);
      }
      Referenced read = geometry(value);
      Geometry geometry = Wkb.adopt(read.geometry(), log.warnings);
      return new Row(place, names, values, geometry, read.crs(), false, null);
    } catch (GeoCacheException e) {
      return Row.bad(place, names, values, e.getMessage());
    }
  }

  /** A second geometry as WKT, or as the database gave it if it is curved. */
  private static String spelled(Object shape) {
    try {
      return Wkt.write(geometry(Objects.requireNonNull(jts(shape))).geometry());
    } catch (GeoCacheException curved) {
      return shape.toString();
    }
  }

  private static @Nullable Object jts(@Nullable Object value) {
    return value instanceof org.geolatte.geom.Geometry<?> geometry
        ? org.geolatte.geom.jts.JTS.to(geometry)
        : value;
  }

  private static Referenced geometry(Object value) {
    if (value instanceof Geometry built) {
      return Wkb.withSrid(built);
    }
    return value instanceof byte[] wkb ? Wkb.read(wkb) : Wkb.readHexOrWkt(value.toString());
  }

  @Override
  public void close() throws IOException {
    try (connection;
        factory;
        rows) {
      connection.rollback();
    } catch (SQLException e) {
      throw Database.failure(e);
    }
  }
}
