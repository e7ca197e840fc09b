package dev.pluginloader.processor.maven;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dev.pluginloader.internal.contract.DescriptorText;
import dev.pluginloader.processor.internal.buildtool.Library;
import dev.pluginloader.processor.internal.steps.descriptor.DescriptorDraft;
import dev.pluginloader.processor.internal.steps.descriptor.ImportMarkerSource;
import dev.pluginloader.processor.internal.support.text.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;

/** Adds the features and their private libraries to Boot's bill of materials, since CycloneDX sees only the host's dependencies. */
@Mojo(name = "sbom", defaultPhase = LifecyclePhase.PROCESS_CLASSES, threadSafe = true)
public final class SbomMojo extends HostMojo {

    /** Called by Maven. */
    public SbomMojo() {}

    @Override
    void run(MavenHost maven) throws IOException {
        Path file = maven.host().classes().resolve("META-INF/sbom/application.cdx.json");
        Path drafts = maven.host().workFolder().resolve(ImportMarkerSource.DRAFTS);
        if (!Files.exists(file) || !Files.exists(drafts)) {
            return;
        }
        JsonObject bill = Json.read(Files.readString(file), JsonObject.class);
        Map<String, Object> components = new LinkedHashMap<>();
        Stream.ofNullable(bill.getAsJsonArray("components"))
                .flatMap(listed -> listed.asList().stream())
                .forEach(component -> components.put(
                        component.getAsJsonObject().get("bom-ref").getAsString(), component));
        for (DescriptorDraft feature : Json.read(Files.readString(drafts), DescriptorDraft[].class)) {
            String reference = "pluginloader:" + feature.name();
            components.put(
                    reference,
                    new TreeMap<>(Map.of(
                            "type",
                            "library",
                            "bom-ref",
                            reference,
                            "name",
                            feature.name(),
                            "version",
                            feature.text(DescriptorText.COMMIT),
                            "description",
                            "A feature from " + feature.text(DescriptorText.REPOSITORY))));
            for (String coordinates : feature.list(DescriptorDraft.Note.PRIVATE_LIBRARIES)) {
                Library library = Library.of(coordinates);
                String url = "pkg:maven/" + library.group() + "/" + library.artifact() + "@" + library.version()
                        + "?type=jar";
                components.putIfAbsent(
                        url,
                        new TreeMap<>(Map.of(
                                "type",
                                "library",
                                "bom-ref",
                                url,
                                "group",
                                library.group(),
                                "name",
                                library.artifact(),
                                "version",
                                library.version(),
                                "purl",
                                url)));
            }
        }
        bill.add("components", Json.read(Json.write(components.values()), JsonArray.class));
        Files.writeString(file, Json.write(bill));
    }
}
