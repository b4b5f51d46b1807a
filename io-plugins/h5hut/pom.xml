<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.bendlight</groupId>
    <artifactId>bendlight</artifactId>
    <version>0.3.0-SNAPSHOT</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>bendlight-h5hut</artifactId>
  <description>Particles and fields in the H5hut files of OPAL</description>

  <properties>
    <warningsFail>false</warningsFail>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.bendlight</groupId>
      <artifactId>bendlight-hdf5</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
