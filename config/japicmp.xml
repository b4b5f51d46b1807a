<?xml version="1.0" encoding="UTF-8"?>
<!-- Compares the exported packages of two jars. .ci/api gives it the properties old, new, packages and scratch. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>org.bendlight</groupId>
  <artifactId>api-check</artifactId>
  <version>1</version>
  <packaging>pom</packaging>

  <build>
    <directory>${scratch}/report</directory>
    <plugins>
      <plugin>
        <groupId>com.github.siom79.japicmp</groupId>
        <artifactId>japicmp-maven-plugin</artifactId>
        <version>0.27.0</version>
        <configuration>
          <oldVersion><file><path>${old}</path></file></oldVersion>
          <newVersion><file><path>${new}</path></file></newVersion>
          <parameter>
            <includes><include>${packages}</include></includes>
            <skipPomModules>false</skipPomModules>
            <!-- japicmp takes a new element of an annotation for an abstract method, although it has a default. -->
            <excludes>
              <exclude>org.bendlight.api.settings.Key#shorthand()</exclude>
              <!-- Its successor is Plugin.formerDefaults. A plugin that was built with it still loads. -->
              <exclude>org.bendlight.api.settings.Key#formerly()</exclude>
            </excludes>
            <includeExclusively>true</includeExclusively>
            <ignoreMissingClasses>true</ignoreMissingClasses>
            <breakBuildOnBinaryIncompatibleModifications>true</breakBuildOnBinaryIncompatibleModifications>
            <!-- An abstract method that is added to an interface breaks its implementers, and only this check sees it. -->
            <breakBuildOnSourceIncompatibleModifications>true</breakBuildOnSourceIncompatibleModifications>
          </parameter>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
