package dev.pluginloader;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.PropertySource;

/**
 * A live, read-only view of one listed feature. Hosts call this interface and those nested in it and do not implement
 * them: they may gain methods.
 */
public interface Feature {

    /** Returns the name, unique in the host. */
    String name();

    /** Returns what became of the feature. */
    FeatureStatus status();

    /** Returns why the feature is not loaded, or nothing while it is. */
    Optional<String> reason();

    /** Returns what a {@link FeatureStatus#FAILED failed} feature threw. */
    Optional<Throwable> failure();

    /** Returns whether a failure of this feature stops the host. */
    boolean required();

    /** Returns where the build took the sources from, or nothing for a feature that is found by scanning. */
    Optional<Source> source();

    /** Returns the packages that hold the feature. */
    List<String> packages();

    /** Returns the features that this one cannot run without, declared or seen in its injection points. */
    List<String> dependsOn();

    /** Returns the beans of a loaded feature, private ones too. Calling this creates none of them. */
    List<Bean> beans();

    /** Returns those {@link #beans() beans} that the host and other features can inject. */
    default List<Bean> exports() {
        return beans().stream().filter(Bean::exported).toList();
    }

    /** Returns when the feature's beans were created, or nothing if it did not come to that. */
    Optional<Startup> startup();

    /**
     * Returns the properties that only this feature sees, strongest first: those set for it, then its own files. The
     * values are raw and may be secrets.
     */
    List<PropertySource<?>> propertySources();

    /** Returns the environment that its beans see, or nothing while it does not run. */
    Optional<ConfigurableEnvironment> environment();

    /** Returns the conditions that kept a class or bean method of the feature out. */
    List<UnmatchedCondition> unmatchedConditions();

    /** Returns the libraries that the build added to the host for this feature, as {@code group:artifact:version}. */
    List<String> dependencies();

    /** Returns what start-up has warned of about this feature. */
    List<String> warnings();

    /** Returns the names of the refusals that the feature's entry accepts. */
    List<String> accepted();

    /** Returns whether a file on the class path came with this feature, and not with the host. */
    boolean supplies(String path);

    /** Returns what only a feature with {@code standalone: true} has, or nothing for a merged one. */
    Optional<Standalone> standalone();

    /** A feature that runs as a whole application. */
    interface Standalone {

        /** Returns the path under which it is served, or nothing if it has no web layer. */
        Optional<String> contextPath();

        /** Returns the name that requests to it must have, or nothing if any will do. */
        Optional<String> hostname();

        /** Returns its own port, or nothing if it is served on the host's. */
        OptionalInt port();

        /** Returns whether it starts at its first request. */
        boolean lazy();

        /** Returns its context while it runs. Do not keep it: each start makes a new one. */
        Optional<ConfigurableApplicationContext> context();

        /** Has a listener told of each request that it has answered, on the thread that did. */
        void onRequest(Consumer<Request> listener);
    }

    /** A request that a standalone feature has answered, or that the host has refused for it. */
    interface Request {

        /** Returns the HTTP method. */
        String method();

        /** Returns the pattern that matched, without the context path, or nothing if none did. */
        Optional<String> route();

        /** Returns the status of the response. */
        int status();

        /** Returns the exception that the application did not handle, if there was one. */
        Optional<Throwable> failure();

        /** Returns how long it took. */
        Duration duration();
    }

    /** Where a feature's sources came from. */
    interface Source {

        /** Returns the URL, without credentials, or the folder. */
        String repository();

        /** Returns the branch, tag or commit that was built, or nothing for a folder. */
        Optional<String> ref();

        /** Returns the full commit id, or nothing for a folder. */
        Optional<String> commit();
    }

    /** One bean of a feature. */
    interface Bean {

        /** Returns the name inside the feature. */
        String name();

        /** Returns the name in the host: {@code feature.name} when the bean is hidden or others claim its name. */
        String hostName();

        /** Returns the declared type; for a factory bean, that of its product. */
        Class<?> type();

        /** Returns whether the bean can be injected outside its feature. */
        boolean exported();

        /** Returns the most specific type by which an exported bean can be injected. */
        default Class<?> exportedType() {
            return type();
        }

        /** Returns the host names of the beans outside the feature that were given this one. */
        List<String> usedBy();

        /** Returns how long its creation took, without that of the feature beans it needed; nothing until then. */
        Optional<Duration> creationTime();
    }

    /** A feature's place on the start-up timeline. */
    interface Startup {

        /** Returns the time from the start of the first feature to the start of this one. */
        Duration offset();

        /** Returns how long this feature took to start. */
        Duration duration();
    }

    /** A condition that did not match. */
    interface UnmatchedCondition {

        /** Returns the class, or {@code Class#method}, that carries the condition. */
        String source();

        /** Returns why it did not match. */
        String message();
    }
}
