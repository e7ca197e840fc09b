package dev.pluginloader.processor.internal.importing;

import dev.pluginloader.processor.internal.BuildException;
import dev.pluginloader.processor.internal.Host;
import dev.pluginloader.processor.internal.Names;
import dev.pluginloader.processor.internal.configuration.Entry;
import dev.pluginloader.processor.internal.files.FeatureFiles;
import dev.pluginloader.processor.internal.source.Checkout;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Node;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** What a pom and its parents in the same repository say. They are read as data; nothing is resolved or run. */
final class Pom {

    private static final Pattern PROPERTY = Pattern.compile("\\$\\{([^}]+)}");
    private static final int MAX_LEVELS = 10;

    /** The project elements, the module's own first. */
    private final List<Node> projects = new ArrayList<>();

    private Pom(Function<Integer, Optional<byte[]>> pomAbove) throws SAXException, IOException {
        byte[] own = pomAbove.apply(0).orElse(null);
        if (own == null) {
            return;
        }
        projects.add(parse(own));
        for (int level = 1; level <= MAX_LEVELS; level++) {
            String parent = text(projects.get(projects.size() - 1), "parent", "artifactId");
            byte[] content = parent.isEmpty() ? null : pomAbove.apply(level).orElse(null);
            Node project = content == null ? null : parse(content);
            if (project != null && text(project, "artifactId").equals(parent)) {
                projects.add(project);
            }
        }
    }

    static Pom of(Checkout checkout) throws IOException {
        try {
            return new Pom(
                    level -> Optional.ofNullable(checkout.files().contents().get(FeatureFiles.pomAbove(level))));
        } catch (SAXException ex) {
            throw new BuildException(
                    checkout.entry()
                            .at(
                                    "repository",
                                    "its pom.xml does not parse: " + ex.getMessage() + "\nMend it in the feature."),
                    ex);
        }
    }

    static Pom of(Host host) throws IOException {
        Map<Integer, byte[]> poms = new HashMap<>();
        Path folder = host.module();
        for (int level = 0; level <= MAX_LEVELS && folder != null; level++, folder = folder.getParent()) {
            if (Files.isRegularFile(folder.resolve(FeatureFiles.POM))) {
                poms.put(level, Files.readAllBytes(folder.resolve(FeatureFiles.POM)));
            }
        }
        try {
            return new Pom(level -> Optional.ofNullable(poms.get(level)));
        } catch (SAXException ex) {
            throw new BuildException("The host's pom.xml does not parse: " + ex.getMessage(), ex);
        }
    }

    Charset encoding(Entry entry) {
        String name = Stream.concat(
                        all("build", "plugins", "plugin")
                                .filter(plugin -> text(plugin, "artifactId").equals("maven-compiler-plugin"))
                                .map(plugin -> fill(text(plugin, "configuration", "encoding"))),
                        Stream.of(fill("${project.build.sourceEncoding}")))
                .filter(Pom::isKnown)
                .findFirst()
                .orElse("UTF-8");
        try {
            return Charset.forName(name);
        } catch (IllegalArgumentException ex) {
            throw new BuildException(
                    entry.at(
                            "repository",
                            "its pom.xml declares the unknown encoding '" + name + "'. Mend it in the feature."),
                    ex);
        }
    }

    /** The dependencies that the main sources can see. */
    List<Dependency> dependencies() {
        return all("dependencies", "dependency")
                .map(this::dependency)
                .filter(Dependency::isSeenByMainSources)
                .distinct()
                .toList();
    }

    /** The imported poms that manage versions, but for Spring Boot's, which every host has. */
    List<Dependency> boms() {
        return all("dependencyManagement", "dependencies", "dependency")
                .map(this::dependency)
                .filter(managed -> managed.scope().equals("import")
                        && !managed.artifact().artifactId().equals("spring-boot-dependencies"))
                .toList();
    }

    private Dependency dependency(Node node) {
        return new Dependency(
                artifact(node),
                versionOf(node),
                fill(text(node, "type")),
                fill(text(node, "classifier")),
                fill(text(node, "scope")),
                descend(node, "exclusions", "exclusion").map(this::artifact).toList());
    }

    private Dependency.Artifact artifact(Node node) {
        return new Dependency.Artifact(fill(text(node, "groupId")), fill(text(node, "artifactId")));
    }

    /** The version of Spring Boot that the pom inherits or imports. */
    Optional<String> bootVersion() {
        return Stream.concat(all("parent"), all("dependencyManagement", "dependencies", "dependency"))
                .filter(node -> text(node, "artifactId").matches("spring-boot-(starter-parent|dependencies)"))
                .map(node -> fill(text(node, "version")))
                .filter(Pom::isKnown)
                .findFirst();
    }

    private String versionOf(Node dependency) {
        return Stream.concat(Stream.of(dependency), all("dependencyManagement", "dependencies", "dependency"))
                .filter(node -> artifact(node).equals(artifact(dependency)))
                .map(node -> fill(text(node, "version")))
                .filter(version -> !version.isEmpty())
                .findFirst()
                .orElse("");
    }

    private static boolean isKnown(String value) {
        return !value.isEmpty() && !value.contains("${");
    }

    private String fill(String text) {
        String filled = text;
        for (int pass = 0; pass < 5 && filled.length() < 1000; pass++) {
            filled = PROPERTY.matcher(filled)
                    .replaceAll(found ->
                            Matcher.quoteReplacement(property(found.group(1)).orElse(found.group())));
        }
        return filled;
    }

    /** The folders that the module's own build takes sources or resources from, and an import does not. */
    List<String> otherFolders() {
        Stream<String> sources = all("build", "sourceDirectory")
                .map(this::folder)
                .filter(folder -> !FeatureFiles.JAVA.equals(folder + "/"));
        Stream<String> resources = all("build", "resources", "resource", "directory")
                .map(this::folder)
                .filter(folder -> !(folder + "/").startsWith(FeatureFiles.RESOURCES));
        return Stream.concat(sources, resources).distinct().toList();
    }

    private String folder(Node node) {
        return fill(node.getTextContent().strip())
                .replace('\\', '/')
                .replaceAll("^(\\$\\{(project\\.)?basedir}|\\.)/|/+$", "");
    }

    /** Whether the module's own build replaces {@code @tokens@} in its resources. */
    boolean filtersResources() {
        return all("parent", "artifactId")
                        .anyMatch(parent -> parent.getTextContent().strip().equals("spring-boot-starter-parent"))
                || all("build", "resources", "resource")
                        .anyMatch(resource -> text(resource, "filtering").equals("true"));
    }

    /** The value of a Maven property, where these poms alone settle it. */
    Optional<String> value(String name) {
        return property(name).map(this::fill).filter(value -> !value.contains("${"));
    }

    private Optional<String> property(String name) {
        if (name.matches("project\\.(artifactId|name|description)")) {
            return projects.stream()
                    .limit(1)
                    .map(project -> text(project, Names.simple(name)))
                    .filter(value -> !value.isEmpty())
                    .findFirst();
        }
        String field = name.replaceFirst("^project\\.(version|groupId)$", "$1");
        Stream<Node> nodes =
                field.equals(name) ? all("properties", name) : Stream.concat(all(field), all("parent", field));
        return nodes.map(node -> node.getTextContent().strip()).findFirst();
    }

    private Stream<Node> all(String... path) {
        return projects.stream().flatMap(project -> descend(project, path));
    }

    private static String text(Node node, String... path) {
        return descend(node, path)
                .map(found -> found.getTextContent().strip())
                .findFirst()
                .orElse("");
    }

    private static Stream<Node> descend(Node node, String... path) {
        Stream<Node> nodes = Stream.of(node);
        for (String name : path) {
            nodes = nodes.flatMap(
                            parent -> Stream.iterate(parent.getFirstChild(), Objects::nonNull, Node::getNextSibling))
                    .filter(child -> child.getNodeName().equals(name));
        }
        return nodes;
    }

    private static Node parse(byte[] content) throws SAXException, IOException {
        try {
            DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
            factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
            factory.setAttribute(XMLConstants.ACCESS_EXTERNAL_DTD, "");
            DocumentBuilder builder = factory.newDocumentBuilder();
            builder.setErrorHandler(new DefaultHandler());
            return builder.parse(new ByteArrayInputStream(content)).getDocumentElement();
        } catch (ParserConfigurationException ex) {
            throw new IllegalStateException("The JDK's own XML parser has these features", ex);
        }
    }
}
