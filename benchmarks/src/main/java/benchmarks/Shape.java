package benchmarks;

import harness.Folder;
import java.io.IOException;
import java.util.Locale;

/**
 * The generated sources, which are the same whether they run flat or as features. A feature has a controller, a
 * service, a configuration class with one bean method, and a chain of components, of which every other one is public.
 *
 * @param waitMillis how long each service's constructor waits. Features that wait are independent; the others form chains of five
 */
record Shape(int features, int beans, int waitMillis) {

    static final Shape EMPTY = new Shape(0, 0, 0);
    static final Shape STANDARD = new Shape(50, 40, 0);
    static final Shape LARGE = new Shape(500, 40, 0);
    static final Shape WAITING = new Shape(8, 5, 500);
    static final Shape COMPILED = new Shape(20, 50, 0);

    /** Controller, service, configuration class and the bean that it declares. Each bean has a class of its own. */
    private static final int FIXED_BEANS = 4;

    private static final int CHAIN_LENGTH = 5;

    static String nameOf(int feature) {
        return String.format(Locale.ROOT, "f%03d", feature);
    }

    String id() {
        return features + "x" + beans;
    }

    void write(int feature, Folder project) throws IOException {
        write(feature, project, siblingParameter(feature));
    }

    private void write(int feature, Folder project, String sibling) throws IOException {
        String name = nameOf(feature);
        int parts = beans - FIXED_BEANS;
        write(project, name, "Settings", "public record $Settings(int step) {}");
        write(project, name, "Configuration", """
                @org.springframework.context.annotation.Configuration(proxyBeanMethods = false)
                class $Configuration {
                    @org.springframework.context.annotation.Bean
                    $Settings %sSettings() { return new $Settings(1); }
                }""".formatted(name));
        for (int part = 0; part < parts; part++) {
            write(project, name, "Part" + part, """
                    @org.springframework.stereotype.Component
                    %1$sclass $Part%2$s {
                        private final %3$s previous;
                        $Part%2$s(%3$s previous) { this.previous = previous; }
                        public int step() { return previous.step(); }
                    }""".formatted(
                            part % 2 == 0 ? "public " : "", part, part == 0 ? "$Settings" : "$Part" + (part - 1)));
        }
        write(project, name, "Service", """
                @org.springframework.stereotype.Service
                public class $Service {
                    private final int step;
                    $Service($Part%s part%s) throws InterruptedException { %s step = part.step(); }
                    public int next(int value) { return value + step; }
                }""".formatted(
                        parts - 1, sibling, waitMillis > 0 ? "Thread.sleep(" + waitMillis + ");" : ""));
        write(project, name, "Controller", """
                @org.springframework.web.bind.annotation.RestController
                class $Controller {
                    private final $Service service;
                    $Controller($Service service) { this.service = service; }
                    @org.springframework.web.bind.annotation.GetMapping("/%s")
                    String next() { return "next: " + service.next(41); }
                }""".formatted(name));
    }

    /** Writes one independent feature of the standard size, with a page that shows its database. */
    static void writeService(int number, Folder project) throws IOException {
        String name = nameOf(number);
        STANDARD.write(number, project, "");
        write(project, name, "Note", "@jakarta.persistence.Entity class $Note { @jakarta.persistence.Id Long id; }");
        write(
                project,
                name,
                "Notes",
                "interface $Notes extends org.springframework.data.repository.CrudRepository<$Note, Long> {}");
        write(project, name, "Page", """
        @org.springframework.stereotype.Controller
        record $Page($Notes notes) {
            @org.springframework.web.bind.annotation.GetMapping("/page")
            String page(org.springframework.ui.Model model) { model.addAttribute("count", notes.count()); return "page"; }
        }""");
        project.write("src/main/resources/templates/page.html", "<p>[[${count}]]</p>");
    }

    private String siblingParameter(int feature) {
        if (waitMillis > 0 || feature % CHAIN_LENGTH == 0) {
            return "";
        }
        String sibling = nameOf(feature - 1);
        return ", com.acme." + sibling + "." + sibling.toUpperCase(Locale.ROOT) + "Service sibling";
    }

    /** A {@code $} stands for the feature's prefix: a flat application needs every bean name to be unique. */
    private static void write(Folder project, String feature, String type, String body) throws IOException {
        String prefix = feature.toUpperCase(Locale.ROOT);
        project.write(
                "src/main/java/com/acme/" + feature + "/" + prefix + type + ".java",
                "package com.acme." + feature + ";\n\n" + body.replace("$", prefix) + "\n");
    }
}
