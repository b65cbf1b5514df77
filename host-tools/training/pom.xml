<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.ictus</groupId>
    <artifactId>ictus-host-tools</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>ictus-training</artifactId>
  <description>Trains, replays and scores detectors and predictors</description>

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
    <dependency>
      <groupId>org.ictus</groupId>
      <artifactId>ictus-vector</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>de.bwaldvogel</groupId>
      <artifactId>liblinear</artifactId>
      <version>2.44</version>
    </dependency>
    <dependency>
      <groupId>tw.edu.ntu.csie</groupId>
      <artifactId>libsvm</artifactId>
      <version>3.35</version>
    </dependency>
    <dependency>
      <!-- The last release with genetic programming that runs on Java 17. -->
      <groupId>io.jenetics</groupId>
      <artifactId>jenetics.prog</artifactId>
      <version>6.3.0</version>
    </dependency>
    <dependency>
      <groupId>org.ictus</groupId>
      <artifactId>ictus-animal</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>build-helper-maven-plugin</artifactId>
        <configuration>
          <sources>
            <source>../recordings/src/fixtures/java</source>
          </sources>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
