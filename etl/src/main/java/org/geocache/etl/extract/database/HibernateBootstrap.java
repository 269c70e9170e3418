package org.geocache.etl.extract.database;

import java.io.ByteArrayInputStream;
import java.sql.Connection;
import java.util.List;
import java.util.Map;
import org.hibernate.SessionFactory;
import org.hibernate.boot.MetadataSources;
import org.hibernate.boot.model.FunctionContributions;
import org.hibernate.boot.registry.StandardServiceRegistry;
import org.hibernate.boot.registry.StandardServiceRegistryBuilder;
import org.hibernate.boot.spi.MetadataBuilderImplementor;
import org.hibernate.cfg.AvailableSettings;
import org.hibernate.engine.jdbc.connections.internal.UserSuppliedConnectionProviderImpl;
import org.hibernate.query.sqm.function.SqmFunctionRegistry;
import org.hibernate.query.sqm.produce.function.StandardFunctionReturnTypeResolvers;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** Starts Hibernate on one open connection, so that it never sees the credentials. */
final class HibernateBootstrap {
  /** Common functions that Hibernate Spatial lacks. HQL compares only values of a known type. */
  private static final Map<Class<?>, String> FUNCTIONS =
      Map.of(
          Double.class, "st_area st_length st_perimeter st_x st_y",
          Boolean.class, "st_dwithin st_isvalid st_covers st_coveredby",
          Geometry.class, "st_centroid st_transform st_makevalid st_curvetoline");

  private HibernateBootstrap() {}

  static SessionFactory start(Connection connection, byte @Nullable [] mapping) {
    StandardServiceRegistry services =
        new StandardServiceRegistryBuilder()
            .applySetting(AvailableSettings.CONNECTION_PROVIDER, new Lent(connection))
            .applySetting(AvailableSettings.JAVA_TIME_USE_DIRECT_JDBC, true)
            .applySetting(AvailableSettings.NATIVE_IGNORE_JDBC_PARAMETERS, true)
            .build();
    try {
      MetadataSources sources = new MetadataSources(services);
      if (mapping != null) {
        sources.addInputStream(new ByteArrayInputStream(mapping));
      }
      MetadataBuilderImplementor builder =
          (MetadataBuilderImplementor) sources.getMetadataBuilder();
      // An entity without a class may only use types that Hibernate has met already.
      for (Class<?> type : List.of(Geometry.class, byte[].class)) {
        builder
            .getBootstrapContext()
            .getModelsContext()
            .getClassDetailsRegistry()
            .resolveClassDetails(type.getName());
      }
      ReadAsText.replaceIn(
          builder.getBootstrapContext().getTypeConfiguration().getJdbcTypeRegistry());
      return builder.applyFunctions(HibernateBootstrap::addFunctions).build().buildSessionFactory();
    } catch (RuntimeException e) {
      services.close();
      throw e;
    }
  }

  private static void addFunctions(FunctionContributions contributions) {
    SqmFunctionRegistry registry = contributions.getFunctionRegistry();
    FUNCTIONS.forEach(
        (type, names) -> {
          for (String name : names.split(" ", -1)) {
            if (type == Geometry.class) {
              registry
                  .namedDescriptorBuilder(name)
                  .setReturnTypeResolver(StandardFunctionReturnTypeResolvers.useArgType(1))
                  .register();
            } else {
              registry.registerNamed(
                  name, contributions.getTypeConfiguration().standardBasicTypeForJavaType(type));
            }
          }
        });
  }

  private static final class Lent extends UserSuppliedConnectionProviderImpl {
    private static final long serialVersionUID = 1;
    private final transient Connection connection;

    Lent(Connection connection) {
      this.connection = connection;
    }

    @Override
    public Connection getConnection() {
      return connection;
    }

    @Override
    public void closeConnection(Connection lent) {}
  }
}
