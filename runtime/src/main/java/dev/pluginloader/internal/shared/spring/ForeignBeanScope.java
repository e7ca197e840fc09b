package dev.pluginloader.internal.shared.spring;

import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectFactory;
import org.springframework.beans.factory.config.Scope;

/** Fetches the bean of a {@link ForeignBeanDefinition} from its own factory. */
public final class ForeignBeanScope implements Scope {

    public static final String NAME = "pluginloader";

    /** The scope of the beans that standalone features export. */
    public static final String OF_STANDALONE = "pluginloader-standalone";

    /** Gets a bean from the factory that owns it. */
    public interface Source {

        Object fetch(String name, Object @Nullable [] arguments);
    }

    private final Source source;

    @SuppressWarnings("ThreadLocalUsage") // Two hosts share nothing.
    private final ThreadLocal<Boolean> fetching = new ThreadLocal<>();

    public ForeignBeanScope(Source source) {
        this.source = source;
    }

    void beginFetch() {
        fetching.set(true);
    }

    boolean isFetching() {
        return fetching.get() != null;
    }

    @Override
    public Object get(String name, ObjectFactory<?> creation) {
        fetching.remove();
        return source.fetch(name, FactoryInternals.creationArguments(creation));
    }

    @Override
    public @Nullable Object remove(String name) {
        return null;
    }

    @Override
    public void registerDestructionCallback(String name, Runnable callback) {
        throw new UnsupportedOperationException("A feature destroys its own beans");
    }

    @Override
    public @Nullable Object resolveContextualObject(String key) {
        return null;
    }

    @Override
    public @Nullable String getConversationId() {
        return null;
    }
}
