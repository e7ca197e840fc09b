package parity;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pluginloader.FeatureStatus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.PropertySource;
import parity.support.App;
import parity.support.Mode;
import parity.support.Scenario;

/** A setting that would do nothing, or half of what it says, stops the start. */
@ExtendWith(OutputCaptureExtension.class)
class IneffectiveSettingTests {

    @PropertySource("file:${flags}")
    static class Flags {}

    @TempDir
    Path folder;

    private Scenario withLateFlag(String feature, String flag) throws IOException {
        return Scenario.of(Mode.FEATURES, feature)
                .host(Flags.class)
                .set("flags", Files.writeString(folder.resolve("flags.properties"), flag));
    }

    private static Scenario hiding(String item) {
        return Scenario.listing(Mode.FEATURES).list("tariffs", "com.acme.tariffs", "hide=" + item);
    }

    @ParameterizedTest
    @CsvSource({"rat, rate", "com.acme.tariffs.Tariffs.Ofice, Office", "java.time.Clock, remove"})
    void aHideThatNamesNothingIsRefused(String item, String advice, CapturedOutput output) {
        assertThat(hiding(item).failure(output)).contains("feature 'tariffs'", "hide", item, advice);
    }

    @ParameterizedTest
    @ValueSource(strings = {"nightShift", "java.time.Duration", "java.time.temporal.TemporalAmount"})
    void aHideMayNameABeanThatAProfileKeepsOut(String item) {
        try (App app = hiding(item).start()) {
            assertThat(app.feature("tariffs").status()).isEqualTo(FeatureStatus.LOADED);
        }
    }

    @ParameterizedTest
    @CsvSource({"shop, enabled=false", "tariffs, share-properties=true"})
    void aFlagInAPropertySourceIsRefusedWhereItComesTooLate(String feature, String flag, CapturedOutput output)
            throws IOException {
        assertThat(withLateFlag(feature, "pluginloader.feature." + feature + "." + flag)
                        .failure(output))
                .contains("feature '" + feature + "'", "@PropertySource", "application.yml");
    }

    @Test
    void itWorksForAFeatureThatHasOnlyBeans() throws IOException {
        try (App app = withLateFlag("tariffs", "pluginloader.feature.tariffs.enabled=false")
                .start()) {
            assertThat(app.feature("tariffs").status()).isEqualTo(FeatureStatus.DISABLED);
        }
    }
}
