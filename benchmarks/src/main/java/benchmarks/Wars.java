package benchmarks;

import harness.Folder;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Lays out applications as unpacked wars, with a main class that deploys them to one Tomcat. */
final class Wars {

    private Wars() {}

    static void write(List<Application> applications, Folder project) throws IOException {
        for (Application application : applications) {
            Folder libraries = project.folder("webapps/" + application.name() + "/WEB-INF/lib");
            for (String entry : application.classPath().split(File.pathSeparator, -1)) {
                String name = String.valueOf(Path.of(entry).getFileName());
                if (!name.startsWith("tomcat-")) {
                    libraries.copy(Path.of(entry), name);
                }
            }
        }
        project.java("""
                package com.host;

                import java.io.File;
                import org.apache.catalina.startup.Tomcat;

                public class Main {
                    public static void main(String[] arguments) throws Exception {
                        // Each war would otherwise log that it has started.
                        System.setProperty("spring.main.log-startup-info", "false");
                        Tomcat tomcat = new Tomcat();
                        tomcat.setPort(0);
                        tomcat.getConnector().setProperty("address", "127.0.0.1");
                        tomcat.setAddDefaultWebXmlToWebapp(false);
                        for (File war : new File("webapps").listFiles()) {
                            tomcat.addWebapp("/" + war.getName(), war.getAbsolutePath());
                        }
                        tomcat.start();
                        // The lines that the harness waits for, as Boot words them.
                        System.out.println("INFO 0 --- Tomcat started on port " + tomcat.getConnector().getLocalPort());
                        System.out.println("Started Main in 0 seconds");
                        tomcat.getServer().await();
                    }
                }
                """);
    }
}
