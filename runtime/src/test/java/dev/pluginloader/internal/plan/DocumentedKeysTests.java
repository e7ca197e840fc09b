package dev.pluginloader.internal.plan;

import static org.assertj.core.api.Assertions.assertThat;

import com.jayway.jsonpath.JsonPath;
import dev.pluginloader.internal.contract.DescriptorList;
import dev.pluginloader.internal.contract.DescriptorText;
import dev.pluginloader.internal.contract.EntryKey;
import dev.pluginloader.internal.contract.RefusalKind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DocumentedKeysTests {

    private static List<String> metadata(String path) throws IOException {
        return JsonPath.read(
                Path.of("src/main/resources/META-INF/spring-configuration-metadata.json")
                        .toFile(),
                path);
    }

    /** An IDE offers the constants of a map's key type as keys. */
    @Test
    void theMetadataLeadsAnIdeToTheKeysOfAnEntry() throws IOException {
        String entry = "java.util.Map<" + EntryKey.class.getName() + ",java.lang.Object>";
        assertThat(metadata("$.properties[*].type"))
                .contains("java.util.List<" + entry + ">", "java.util.Map<java.lang.String," + entry + ">");
    }

    @Test
    void theManualNamesEveryFieldOfADescriptor() throws IOException {
        String manual = Files.readString(Path.of("../docs/descriptor.md"));

        assertThat(Stream.<Enum<?>>concat(Stream.of(DescriptorText.values()), Stream.of(DescriptorList.values())))
                .allSatisfy(field -> assertThat(manual).contains("`" + field.name() + "`"));
    }

    @Test
    void theManualNamesEveryRefusal() throws IOException {
        String manual = Files.readString(Path.of("../docs/refusals.md"));

        assertThat(RefusalKind.all()).allSatisfy(kind -> assertThat(manual).contains("`" + kind.key() + "`"));
    }

    @Test
    void theManualNamesEveryKey() throws IOException {
        String manual = Files.readString(Path.of("../docs/configuration.md"));
        assertThat(Stream.concat(
                        metadata("$.properties[*].name").stream(),
                        Stream.of(EntryKey.values()).map(EntryKey::key)))
                .allSatisfy(key -> assertThat(manual).contains("`" + key + "`"));
    }
}
