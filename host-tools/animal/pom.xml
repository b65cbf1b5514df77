<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.ictus</groupId>
    <artifactId>ictus-host-tools</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>ictus-animal</artifactId>
  <description>The virtual animal</description>

  <dependencies>
    <dependency>
      <groupId>org.ictus</groupId>
      <artifactId>ictus-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.ictus</groupId>
      <artifactId>ictus-hal</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-math3</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
