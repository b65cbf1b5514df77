<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.ictus</groupId>
    <artifactId>ictus-host-tools</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>ictus-plots</artifactId>
  <description>Draws plots, and the pages that hold them</description>

  <dependencies>
    <dependency>
      <groupId>org.ictus</groupId>
      <artifactId>ictus-device</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
