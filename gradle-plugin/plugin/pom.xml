<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.pluginloader</groupId>
    <artifactId>pluginloader-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>pluginloader-gradle-plugin</artifactId>
  <name>pluginloader Gradle plugin</name>
  <description>Imports features into the build of a Gradle host</description>

  <properties>
    <!-- Build scripts use nothing of it but its id. -->
    <maven.javadoc.skip>true</maven.javadoc.skip>
  </properties>

  <dependencies>
    <!-- The plugin loads it apart from the build script's class path. -->
    <dependency>
      <groupId>dev.pluginloader</groupId>
      <artifactId>pluginloader-processor</artifactId>
      <version>${project.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.jspecify</groupId>
      <artifactId>jspecify</artifactId>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
        <filtering>true</filtering>
      </resource>
    </resources>
    <plugins>
      <!-- The names of Gradle's jars differ from release to release, so they cannot be listed as dependencies. -->
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <version>3.1.0</version>
        <executions>
          <execution>
            <id>gradle-api</id>
            <phase>process-sources</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <exportAntProperties>true</exportAntProperties>
              <target>
                <fail message="gradle.home is ${gradle.home}, which has no lib/gradle-core-api-*.jar. Name the folder that holds Gradle's bin and lib.">
                  <condition>
                    <resourcecount count="0">
                      <fileset dir="${gradle.home}" includes="lib/gradle-core-api-*.jar" erroronmissingdir="false"/>
                    </resourcecount>
                  </condition>
                </fail>
                <pathconvert property="class.path.with.gradle">
                  <path refid="maven.compile.classpath"/>
                  <fileset dir="${gradle.home}/lib" includes="*.jar plugins/gradle-*.jar"/>
                </pathconvert>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <proc>none</proc>
        </configuration>
        <executions>
          <execution>
            <id>default-compile</id>
            <configuration>
              <compilerArgs combine.children="append">
                <arg>-classpath</arg>
                <arg>${class.path.with.gradle}</arg>
              </compilerArgs>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <archive>
            <manifestEntries>
              <Automatic-Module-Name>dev.pluginloader.gradle</Automatic-Module-Name>
            </manifestEntries>
          </archive>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
