<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>org.example</groupId>
  <artifactId>example-schemes</artifactId>
  <version>1.0</version>
  <description>Schemes, an element and effects, as a third party adds them to Bendlight</description>

  <properties>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <maven.compiler.release>17</maven.compiler.release>
    <bendlight.version>0.3.0-SNAPSHOT</bendlight.version>
    <!-- The folder of an unpacked release. In a copy of this file, put in your own, or give -Dbendlight.home. -->
    <bendlight.home>${project.basedir}/../..</bendlight.home>
  </properties>

  <repositories>
    <repository>
      <id>bendlight</id>
      <url>file:${bendlight.home}/repository</url>
      <releases>
        <checksumPolicy>ignore</checksumPolicy>
      </releases>
      <snapshots>
        <checksumPolicy>ignore</checksumPolicy>
        <updatePolicy>always</updatePolicy>
      </snapshots>
    </repository>
  </repositories>

  <dependencies>
    <dependency>
      <groupId>org.bendlight</groupId>
      <artifactId>bendlight-api</artifactId>
      <version>${bendlight.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.bendlight</groupId>
      <artifactId>bendlight-testkit</artifactId>
      <version>${bendlight.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.16.0</version>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <version>3.6.1</version>
        <configuration>
          <useModulePath>false</useModulePath>
          <argLine>--add-modules jdk.incubator.vector</argLine>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
