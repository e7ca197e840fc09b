package dev.pluginloader.processor.internal.lombok;

import dev.pluginloader.processor.internal.BuildLog;
import dev.pluginloader.processor.internal.Host;
import dev.pluginloader.processor.internal.Text;
import dev.pluginloader.processor.internal.files.FeatureFiles;
import dev.pluginloader.processor.internal.source.Checkout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Imported sources follow the host's {@code lombok.config}, and what that lacks can change them without an error. */
public final class LombokConfig {

    private LombokConfig() {}

    public static void warnOfDifferences(Checkout checkout, Host host, BuildLog log) throws IOException {
        byte[] own = checkout.files().contents().get(FeatureFiles.LOMBOK_CONFIG);
        if (own == null) {
            return;
        }
        List<String> missing = new ArrayList<>(settings(own));
        for (Path folder = host.module(); folder != null; folder = folder.getParent()) {
            Path file = folder.resolve(FeatureFiles.LOMBOK_CONFIG);
            if (Files.isRegularFile(file)) {
                missing.removeAll(settings(Files.readAllBytes(file)));
            }
        }
        if (!missing.isEmpty()) {
            log.warn(checkout.entry()
                    .at(
                            "repository",
                            "its lombok.config is not applied. Add these lines to the host's:\n"
                                    + String.join("\n", missing)));
        }
    }

    private static List<String> settings(byte[] content) {
        return Text.decodeProperties(content)
                .lines()
                .map(line -> line.strip().replaceFirst("\\s*([+-]?=)\\s*", " $1 "))
                .filter(line -> line.startsWith("lombok."))
                .toList();
    }
}
