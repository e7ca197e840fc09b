<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.pluginloader</groupId>
    <artifactId>pluginloader-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <!-- A build of its own: Maven loads an extension before it builds anything, so the plugin must be installed first. -->
  <artifactId>demo-host</artifactId>
  <name>demo host</name>
  <description>Imports the demo's features at build time and runs them</description>

  <dependencies>
    <dependency>
      <groupId>dev.pluginloader</groupId>
      <artifactId>pluginloader-spring-boot-starter</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.pluginloader</groupId>
      <artifactId>pluginloader-actuator</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.springframework.boot</groupId>
      <artifactId>spring-boot-starter-webmvc</artifactId>
    </dependency>
    </dependencies>

  <build>
    <finalName>demo-host</finalName>
    <plugins>
      <plugin>
        <groupId>dev.pluginloader</groupId>
        <artifactId>pluginloader-processor</artifactId>
        <version>${project.version}</version>
        <extensions>true</extensions>
      </plugin>
      <plugin>
        <groupId>org.springframework.boot</groupId>
        <artifactId>spring-boot-maven-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>repackage</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
