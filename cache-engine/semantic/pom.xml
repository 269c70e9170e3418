<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.geocache</groupId>
    <artifactId>geocache-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>geocache-semantic-cache</artifactId>
  <description>The semantic cache, and the selections and joins that it answers.</description>

  <dependencies>
    <dependency>
      <groupId>org.geocache</groupId>
      <artifactId>geocache-warehouse</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
