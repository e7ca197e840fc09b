package dev.pluginloader.internal.standalone.loader;

import java.net.URL;
import java.util.Objects;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.SpringApplicationRunListener;

/** Boot finds this through a feature's class loader, and creates it for each application that the feature runs, on any thread. */
final class ApplicationWatcher implements SpringApplicationRunListener {

    /** The {@code spring.factories} that names this class. */
    static final URL FACTORIES =
            Objects.requireNonNull(ApplicationWatcher.class.getResource("ApplicationWatcher.factories"));

    ApplicationWatcher(SpringApplication application) {
        FeatureClassLoader.ofCurrentThread().ifPresent(loader -> loader.onApplication.accept(application));
    }
}
