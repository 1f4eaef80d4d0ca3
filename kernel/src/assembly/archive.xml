<?xml version="1.0" encoding="UTF-8"?>
<!-- All that a user needs besides a JDK. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>archive</id>
  <formats>
    <format>tar.gz</format>
  </formats>
  <files>
    <file>
      <source>${fastmra.root}/fastmra</source>
      <fileMode>0755</fileMode>
    </file>
    <file>
      <source>${fastmra.root}/lib/notebook/target/fastmra-all.jar</source>
    </file>
  </files>
  <fileSets>
    <fileSet>
      <directory>${project.build.directory}/lib</directory>
      <outputDirectory>lib</outputDirectory>
    </fileSet>
    <fileSet>
      <directory>${fastmra.root}</directory>
      <outputDirectory>.</outputDirectory>
      <includes>
        <include>README.md</include>
        <include>LICENSE*</include>
        <include>docs/**</include>
        <include>notebooks/*.ipynb</include>
      </includes>
    </fileSet>
  </fileSets>
</assembly>
