package benchmarks;

import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The poms of the generated applications. All have Spring MVC and the actuator. */
record Poms(String bootVersion, String pluginloaderVersion) {

    private static final String MODULITH_VERSION = "2.1.1";

    String flat() {
        return pom("", "");
    }

    String modulith() {
        return pom(
                Stream.of("starter-core", "runtime", "actuator")
                        .map(module -> "<dependency>"
                                + coordinates(
                                        "org.springframework.modulith", "spring-modulith-" + module, MODULITH_VERSION)
                                + "</dependency>")
                        .collect(Collectors.joining("\n")),
                "");
    }

    String host() {
        return pom(
                "<dependency>%s</dependency>\n<dependency>%s</dependency>"
                        .formatted(ours("spring-boot-starter"), ours("actuator")),
                "<plugin>%s<extensions>true</extensions></plugin>".formatted(ours("processor")));
    }

    /** A small service with pages and a database. */
    String service() {
        return pom("""
        <dependency><groupId>org.springframework.boot</groupId><artifactId>spring-boot-starter-data-jpa</artifactId></dependency>
        <dependency><groupId>org.springframework.boot</groupId><artifactId>spring-boot-starter-thymeleaf</artifactId></dependency>
        <dependency><groupId>com.h2database</groupId><artifactId>h2</artifactId><scope>runtime</scope></dependency>""", "");
    }

    /** Tomcat, and nothing of Spring. */
    String tomcat() {
        return flat().replaceFirst("(?s)<dependencies>.*</dependencies>", """
   <dependencies>
     <dependency><groupId>org.apache.tomcat.embed</groupId><artifactId>tomcat-embed-core</artifactId></dependency>
     <dependency><groupId>org.apache.tomcat.embed</groupId><artifactId>tomcat-embed-el</artifactId></dependency>
     <dependency><groupId>org.apache.tomcat.embed</groupId><artifactId>tomcat-embed-websocket</artifactId></dependency>
   </dependencies>""");
    }

    private String ours(String module) {
        return coordinates("dev.pluginloader", "pluginloader-" + module, pluginloaderVersion);
    }

    private String pom(String dependencies, String plugins) {
        return """
                <project>
                  <modelVersion>4.0.0</modelVersion>
                  <parent>%s<relativePath/></parent>
                  %s
                  <dependencies>
                    <dependency><groupId>org.springframework.boot</groupId><artifactId>spring-boot-starter-webmvc</artifactId></dependency>
                    <dependency><groupId>org.springframework.boot</groupId><artifactId>spring-boot-starter-actuator</artifactId></dependency>
                    %s
                  </dependencies>
                  <build>
                    <finalName>application</finalName>
                    <plugins>%s</plugins>
                  </build>
                </project>
                """.formatted(
                        coordinates("org.springframework.boot", "spring-boot-starter-parent", bootVersion),
                        coordinates("com.acme", "application", "1"),
                        dependencies,
                        plugins);
    }

    private static String coordinates(String group, String artifact, String version) {
        return "<groupId>%s</groupId><artifactId>%s</artifactId><version>%s</version>"
                .formatted(group, artifact, version);
    }
}
