package dev.pluginloader.internal.export;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.NoSuchBeanDefinitionException;
import org.springframework.beans.factory.ObjectFactory;
import org.springframework.beans.factory.config.Scope;

/** Resolves a {@link Handle} from its feature. It never lets the host create the bean. */
record HandleScope(Map<String, Export> byHostName) implements Scope {

    @Override
    public Object get(String name, ObjectFactory<?> objectFactory) {
        Export export = byHostName.get(name);
        Object bean = export == null ? null : export.handOut();
        if (bean == null || !byHostName.containsKey(name)) {
            throw new NoSuchBeanDefinitionException(name, "its feature has failed");
        }
        return bean;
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
