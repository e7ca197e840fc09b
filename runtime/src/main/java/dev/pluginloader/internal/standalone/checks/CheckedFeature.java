package dev.pluginloader.internal.standalone.checks;

import dev.pluginloader.internal.contract.Refusal;
import dev.pluginloader.internal.contract.StandaloneRefusal;
import dev.pluginloader.internal.standalone.web.ServedApplication;
import dev.pluginloader.internal.standalone.web.WebAddress;
import java.util.stream.Stream;
import org.springframework.core.env.Environment;
import org.springframework.core.io.Resource;
import org.springframework.util.function.ThrowingSupplier;

/**
 * A standalone feature as the checks see it.
 *
 * @param environment its properties, as read in advance or as its starting application has them
 */
public record CheckedFeature(ServedApplication state, Environment environment, WebAddress address) {

    static byte[] contentOf(Resource file) {
        return ThrowingSupplier.of(file::getContentAsByteArray).get();
    }

    WrittenSettings settings() {
        return WrittenSettings.of(state, environment);
    }

    /** Returns nothing if the entry accepts the kind. The description continues "Feature 'name' ". */
    Stream<Refusal> refusal(StandaloneRefusal kind, String description, String action) {
        return state.plan().accepts(kind)
                ? Stream.empty()
                : Stream.of(new Refusal(state.name(), kind, "Feature '" + state.name() + "' " + description, action));
    }

    /** Returns how the host sets a key for this feature alone. */
    String byName(String key) {
        return "pluginloader.feature." + state.name() + ".properties." + key;
    }
}
