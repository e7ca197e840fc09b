package dev.pluginloader.processor.internal.steps.buildfile.maven;

import dev.pluginloader.processor.internal.steps.config.Document;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The properties and profiles in {@code .mvn/maven.config}, which Maven adds to each command line of a project. */
record MavenConfig(Properties properties, List<String> profiles) {

    private static final Pattern OPTION = Pattern.compile(
            "(?<!\\S)(?:(?<property>-D|--define)|-P|--activate-profiles)[\\s=]*(?<value>(?:\"[^\"]*\"|\\S)+)");

    /** Reads the nearest one above a module, no higher than {@code top}. */
    static MavenConfig above(Path module, Path top) throws IOException {
        Optional<Path> file = Stream.iterate(
                        module, folder -> folder != null && folder.startsWith(top), Path::getParent)
                .filter(folder -> Files.isDirectory(folder.resolve(".mvn")))
                .findFirst()
                .map(folder -> folder.resolve(".mvn/maven.config"))
                .filter(Files::isRegularFile);
        String text = file.isPresent() && file.get().toRealPath().startsWith(top) ? Document.text(file.get()) : "";
        MavenConfig config = new MavenConfig(new Properties(), new ArrayList<>());
        for (Matcher option = OPTION.matcher(text.replaceAll("(?m)^#.*", "")); option.find(); ) {
            String value = option.group("value").replace("\"", "");
            if (option.group("property") == null) {
                config.profiles.addAll(List.of(value.split(",", -1)));
            } else {
                String[] nameAndValue = value.split("=", 2);
                config.properties.put(nameAndValue[0], nameAndValue.length == 2 ? nameAndValue[1] : "true");
            }
        }
        return config;
    }

    boolean isEmpty() {
        return properties.isEmpty() && profiles.isEmpty();
    }

    List<String> profiles(boolean active) {
        return profiles.stream()
                .filter(id -> id.matches("[!-].*") != active)
                .map(id -> id.replaceFirst("^[!+?-]+", ""))
                .toList();
    }
}
