<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.bendlight</groupId>
    <artifactId>bendlight</artifactId>
    <version>0.3.0-SNAPSHOT</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>bendlight-example-checks</artifactId>
  <description>Holds the example to Bendlight's own linter and type checker. A plugin needs only pom.xml</description>

  <properties>
    <maven.install.skip>true</maven.install.skip>
    <typedPackages>org.example</typedPackages>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.bendlight</groupId>
      <artifactId>bendlight-api</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.bendlight</groupId>
      <artifactId>bendlight-testkit</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <directory>target/checks</directory>
  </build>
</project>
