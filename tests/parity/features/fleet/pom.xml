<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>com.acme</groupId>
  <artifactId>fleet</artifactId>
  <version>1</version>
  <packaging>pom</packaging>
  <modules>
    <module>wheels</module>
    <module>cars</module>
    <module>vans</module>
  </modules>
</project>
