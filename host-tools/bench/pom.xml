<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.ictus</groupId>
    <artifactId>ictus-host-tools</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>ictus-bench</artifactId>
  <description>Tests a converter on the bench, and records from one</description>

  <dependencies>
    <dependency>
      <groupId>org.ictus</groupId>
      <artifactId>ictus-recordings</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.ictus</groupId>
      <artifactId>ictus-plots</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
