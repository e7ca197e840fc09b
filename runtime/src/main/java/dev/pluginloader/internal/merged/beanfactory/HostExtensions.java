package dev.pluginloader.internal.merged.beanfactory;

import dev.pluginloader.internal.shared.spring.FactoryInternals;
import java.beans.PropertyEditor;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.springframework.beans.PropertyEditorRegistrar;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.config.Scope;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.util.StringValueResolver;

/**
 * Registers a feature's scopes, editors, resolvers and post-processors with the host, where they serve all, and records
 * how to take each back. A plain child factory would keep them to itself.
 */
final class HostExtensions {

    private final DefaultListableBeanFactory host;
    private final HostChanges changes;
    private final List<StringValueResolver> waitingResolvers = new ArrayList<>();
    private boolean connected;

    HostExtensions(DefaultListableBeanFactory host, HostChanges changes) {
        this.host = host;
        this.changes = changes;
    }

    void addScope(String name, Scope scope) {
        restoreOnWithdrawal(FactoryInternals.scopes(host), name, scope);
        host.registerScope(name, scope);
    }

    void addResolvableDependency(Class<?> type, Object value) {
        restoreOnWithdrawal(FactoryInternals.resolvableDependencies(host), type, value);
        host.registerResolvableDependency(type, value);
    }

    void addEditor(Class<?> type, Class<? extends PropertyEditor> editor) {
        withEditors(() -> {
            restoreOnWithdrawal(host.getCustomEditors(), type, editor);
            host.registerCustomEditor(type, editor);
        });
    }

    void addEditorRegistrar(PropertyEditorRegistrar registrar) {
        withEditors(() -> {
            if (host.getPropertyEditorRegistrars().add(registrar)) {
                changes.onWithdrawal(() ->
                        withEditors(() -> host.getPropertyEditorRegistrars().remove(registrar)));
            }
        });
    }

    /** The host keeps its editors in plain collections, which a sibling's thread may be going through. */
    void withEditors(Runnable work) {
        synchronized (host.getCustomEditors()) {
            work.run();
        }
    }

    /** A feature's resolvers wait for {@link #connect}, so that they follow the host's placeholder resolvers. */
    void addValueResolver(StringValueResolver resolver) {
        if (connected) {
            host.addEmbeddedValueResolver(resolver);
            changes.onWithdrawal(
                    () -> FactoryInternals.embeddedValueResolvers(host).remove(resolver));
        } else {
            waitingResolvers.add(resolver);
        }
    }

    void connect() {
        connected = true;
        waitingResolvers.forEach(this::addValueResolver);
    }

    void ignore(Class<?> type, Set<Class<?>> ignoredByHost) {
        if (ignoredByHost.add(type)) {
            changes.onWithdrawal(() -> ignoredByHost.remove(type));
        }
    }

    void addPostProcessor(BeanPostProcessor processor) {
        host.addBeanPostProcessor(processor);
        changes.notePostProcessor();
        changes.onWithdrawal(() -> host.getBeanPostProcessors().remove(processor));
    }

    private <K, V> void restoreOnWithdrawal(Map<K, V> registry, K key, V value) {
        V previous = registry.get(key);
        changes.onWithdrawal(() -> {
            synchronized (registry) {
                registry.computeIfPresent(key, (same, present) -> present.equals(value) ? previous : present);
            }
        });
    }
}
