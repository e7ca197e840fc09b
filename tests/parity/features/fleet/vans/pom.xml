<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>com.acme</groupId>
  <artifactId>vans</artifactId>
  <version>1</version>
  <dependencies>
    <dependency><groupId>com.acme</groupId><artifactId>wheels</artifactId><version>1</version></dependency>
  </dependencies>
</project>
