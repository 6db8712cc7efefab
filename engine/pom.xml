<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.macaw</groupId>
    <artifactId>macaw</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>macaw-engine</artifactId>
  <description>The library's entry: choosing, auditing and comparing methods, and sweeps.</description>
  <dependencies>
    <dependency>
      <groupId>org.macaw</groupId>
      <artifactId>macaw-aggregation</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.macaw</groupId>
      <artifactId>macaw-formats</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
