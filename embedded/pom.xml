<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.geocache</groupId>
    <artifactId>geocache-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../pom.xml</relativePath>
  </parent>
  <artifactId>geocache-embedded</artifactId>
  <description>GeoCache inside a Java program: load, query, iterate.</description>

  <dependencies>
    <dependency>
      <groupId>org.geocache</groupId>
      <artifactId>geocache-query</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.geocache</groupId>
      <artifactId>geocache-etl</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
