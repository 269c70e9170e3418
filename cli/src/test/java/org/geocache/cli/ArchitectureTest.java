package org.geocache.cli;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Arrays;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Dependencies point one way. A class belongs to the module in whose folder it was built. */
class ArchitectureTest {
  private static JavaClasses product;

  @BeforeAll
  static void importTheProduct() {
    ArchConfiguration.get().setResolveMissingDependenciesFromClassPath(false);
    product =
        new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .withImportOption(location -> !location.contains("-tests.jar"))
            .importPackages("org.geocache");
  }

  @Test
  void eachModuleUsesOnlyThoseBeneathIt() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .layer("gml")
        .definedBy(in("gml"))
        .layer("spatial")
        .definedBy(in("spatial"))
        .layer("warehouse")
        .definedBy(in("warehouse/store", "warehouse/exist"))
        .layer("etl")
        .definedBy(in("etl"))
        .layer("semantic")
        .definedBy(in("cache-engine/semantic"))
        .layer("query")
        .definedBy(in("cache-engine/query"))
        .layer("embedded")
        .definedBy(in("embedded"))
        .layer("contract")
        .definedBy(in("soap-api/contract"))
        .layer("mobile")
        .definedBy(in("cache-engine/mobile"))
        .layer("server")
        .definedBy(in("soap-api/server"))
        .layer("desktop")
        .definedBy(in("swing-client"))
        .layer("cli")
        .definedBy(in("cli"))
        .whereLayer("gml")
        .mayNotAccessAnyLayer()
        .whereLayer("spatial")
        .mayOnlyAccessLayers("gml")
        .whereLayer("warehouse")
        .mayOnlyAccessLayers("gml", "spatial")
        .whereLayer("etl")
        .mayOnlyAccessLayers("gml", "spatial", "warehouse")
        .whereLayer("semantic")
        .mayOnlyAccessLayers("gml", "spatial", "warehouse")
        .whereLayer("query")
        .mayOnlyAccessLayers("gml", "spatial", "warehouse", "semantic")
        .whereLayer("embedded")
        .mayOnlyAccessLayers("gml", "spatial", "warehouse", "etl", "query")
        .whereLayer("contract")
        .mayOnlyAccessLayers("gml")
        .whereLayer("mobile")
        .mayOnlyAccessLayers("gml", "contract")
        .whereLayer("desktop")
        .mayOnlyAccessLayers("gml", "contract")
        .whereLayer("desktop")
        .mayOnlyBeAccessedByLayers("cli")
        .whereLayer("server")
        .mayOnlyBeAccessedByLayers("cli")
        .whereLayer("cli")
        .mayNotBeAccessedByAnyLayer()
        .check(product);
  }

  @Test
  void noPackagesFormACycle() {
    slices().matching("org.(**)").should().beFreeOfCycles().check(product);
  }

  @Test
  void httpLimitsAndMapsKnowNoProtocol() {
    noClasses()
        .that()
        .resideInAPackage("org.geocache.server.*..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.geocache.soap..", "org.apache.cxf..")
        .check(product);
  }

  @Test
  void onlyTheWarehouseTouchesExist() {
    confine("org.exist..", "warehouse/exist");
  }

  @Test
  void eachFrameworkStaysInItsModule() {
    confine("net.sf.saxon..", "warehouse/exist", "cache-engine/query");
    confine("org.hibernate..", "etl");
    confine("org.apache.cxf..", "soap-api/server");
    confine("picocli..", "cli");
  }

  @Test
  void theCacheNeverWritesToTheWarehouse() {
    noClasses()
        .that(in("cache-engine/semantic", "cache-engine/query"))
        .should()
        .dependOnClassesThat()
        .haveFullyQualifiedName("org.geocache.warehouse.Load")
        .check(product);
  }

  @Test
  void noStaticFieldCanBeReassigned() {
    fields().that().areStatic().should().beFinal().check(product);
  }

  @Test
  void noClassHasAVagueName() {
    classes().should().haveNameNotMatching(".*(Utils?|Manager|Helper)").check(product);
  }

  @Test
  void everyPackageIsNullMarked() {
    assertThat(product.stream().map(JavaClass::getPackage).distinct())
        .allMatch(each -> each.isAnnotatedWith(NullMarked.class));
  }

  private static void confine(String library, String... modules) {
    noClasses()
        .that(not(in(modules)))
        .should()
        .dependOnClassesThat()
        .resideInAPackage(library)
        .check(product);
  }

  private static DescribedPredicate<JavaClass> in(String... modules) {
    return describe(
        "are in " + String.join(" or ", modules),
        type -> {
          String place = type.getSource().map(source -> source.getUri().toString()).orElse("");
          return Arrays.stream(modules)
              .anyMatch(module -> place.contains("/" + module + "/target/"));
        });
  }
}
