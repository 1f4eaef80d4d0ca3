<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.fastmra</groupId>
    <artifactId>fastmra-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>fastmra-compat</artifactId>
  <description>Holds this build to what each release offered and wrote. Nothing depends on it.</description>

  <!-- The main sources also run on a release's jars, so they use no library that the kernel lacks. -->
  <dependencies>
    <dependency>
      <groupId>org.fastmra</groupId>
      <artifactId>fastmra-kernel</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.fastmra</groupId>
      <artifactId>fastmra-bench</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <!-- It brings the Spark engine, and is then built before the launcher is asked for it. -->
    <dependency>
      <groupId>org.fastmra</groupId>
      <artifactId>fastmra-submit</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <version>3.5.4</version>
        <configuration>
          <systemPropertyVariables>
            <fastmra.root>${fastmra.root}</fastmra.root>
          </systemPropertyVariables>
          <environmentVariables>
            <FASTMRA_OFFLINE>1</FASTMRA_OFFLINE>
            <XDG_CACHE_HOME>${project.build.directory}/cache</XDG_CACHE_HOME>
          </environmentVariables>
        </configuration>
        <executions>
          <execution>
            <goals>
              <goal>integration-test</goal>
              <goal>verify</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
