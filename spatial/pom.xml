<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.geocache</groupId>
    <artifactId>geocache-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../pom.xml</relativePath>
  </parent>
  <artifactId>geocache-spatial</artifactId>
  <description>Coordinate reference systems and the geo: functions.</description>

  <dependencies>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.geocache</groupId>
      <artifactId>geocache-gml</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
