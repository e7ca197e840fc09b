package dev.pluginloader.internal.standalone.environment;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.apache.commons.logging.LogFactory;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.util.function.SingletonSupplier;

/**
 * A feature's properties before it has started, from which the host learns its address. They are read beside the host's
 * start, since the jars must be extracted first, and a file may import from a server that does not answer.
 */
public final class PropertiesPreview {

    private static final Duration TIME_TO_WAIT = Duration.ofSeconds(15);

    private final SingletonSupplier<CompletableFuture<ConfigurableEnvironment>> reading;
    private final SingletonSupplier<Optional<ConfigurableEnvironment>> result = SingletonSupplier.of(this::await);

    public PropertiesPreview(Supplier<ConfigurableEnvironment> reader, Executor thread) {
        reading = SingletonSupplier.of(() -> CompletableFuture.supplyAsync(reader, thread));
    }

    public void begin() {
        reading.obtain();
    }

    /** Returns nothing if they cannot be read in time. */
    public Optional<ConfigurableEnvironment> get() {
        return result.obtain();
    }

    /** Returns nothing for a key that is unset, empty or cannot be resolved yet. */
    public Optional<String> value(String key) {
        return get().map(environment -> environment.resolvePlaceholders("${" + key + ":}"))
                .filter(text -> !text.isEmpty() && !text.contains("${"));
    }

    private Optional<ConfigurableEnvironment> await() {
        try {
            return Optional.of(reading.obtain()
                    .orTimeout(TIME_TO_WAIT.toMillis(), TimeUnit.MILLISECONDS)
                    .join());
        } catch (CompletionException ex) {
            LogFactory.getLog(PropertiesPreview.class)
                    .trace("The feature meets this failure again when it starts, and reports it then", ex);
            return Optional.empty();
        }
    }
}
