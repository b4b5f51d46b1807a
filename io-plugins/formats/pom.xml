<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.bendlight</groupId>
    <artifactId>bendlight</artifactId>
    <version>0.3.0-SNAPSHOT</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>bendlight-formats</artifactId>
  <description>CSV, SDDS, VTK, H5hut, openPMD, and the files of ASTRA, OPAL and Ocelot</description>

  <properties>
    <warningsFail>false</warningsFail>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.bendlight</groupId>
      <artifactId>bendlight-api</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.bendlight</groupId>
      <artifactId>bendlight-text</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.bendlight</groupId>
      <artifactId>bendlight-mesh</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.hipparchus</groupId>
      <artifactId>hipparchus-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.tukaani</groupId>
      <artifactId>xz</artifactId>
    </dependency>
    <dependency>
      <groupId>io.jhdf</groupId>
      <artifactId>jhdf</artifactId>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
    </dependency>
    <dependency>
      <groupId>com.ning</groupId>
      <artifactId>compress-lzf</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-lang3</artifactId>
    </dependency>
  </dependencies>
</project>
