<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.bendlight</groupId>
    <artifactId>bendlight</artifactId>
    <version>0.3.0-SNAPSHOT</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>bendlight-ejml</artifactId>
  <description>EJML as one module; its own jars split packages, which the module system forbids</description>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <phase>generate-resources</phase>
            <goals>
              <goal>unpack</goal>
            </goals>
            <configuration>
              <artifactItems>
                <artifactItem>
                  <groupId>org.ejml</groupId>
                  <artifactId>ejml-core</artifactId>
                  <version>${ejml.version}</version>
                </artifactItem>
                <artifactItem>
                  <groupId>org.ejml</groupId>
                  <artifactId>ejml-ddense</artifactId>
                  <version>${ejml.version}</version>
                </artifactItem>
              </artifactItems>
              <includes>org/ejml/**</includes>
              <outputDirectory>${project.build.outputDirectory}</outputDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
