<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.geocache</groupId>
    <artifactId>geocache-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../pom.xml</relativePath>
  </parent>
  <artifactId>geocache-etl</artifactId>
  <description>Extract, stage and load.</description>

  <dependencies>
    <dependency>
      <groupId>org.geocache</groupId>
      <artifactId>geocache-warehouse</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
