<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.fastmra</groupId>
    <artifactId>fastmra-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>fastmra-notebook</artifactId>

  <dependencies>
    <dependency>
      <groupId>org.fastmra</groupId>
      <artifactId>fastmra-core</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
