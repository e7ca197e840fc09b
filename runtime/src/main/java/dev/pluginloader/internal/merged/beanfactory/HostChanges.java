package dev.pluginloader.internal.merged.beanfactory;

import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.CopyOnWriteArraySet;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.support.AbstractBeanDefinition;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;

/** What a feature has changed in the host through its own context. A feature that is withdrawn must leave none of it. */
public final class HostChanges {

    private final Deque<Runnable> undo = new ConcurrentLinkedDeque<>();
    private final Set<String> singletons = ConcurrentHashMap.newKeySet();
    private volatile boolean withdrawable;
    private volatile boolean postProcessorAdded;
    private final Set<String> editedDefinitions = new CopyOnWriteArraySet<>();
    private volatile boolean discardedUndo;

    HostChanges(boolean withdrawable) {
        this.withdrawable = withdrawable;
    }

    public boolean isWithdrawable() {
        return withdrawable;
    }

    /** Records how to take back a change. */
    public void onWithdrawal(Runnable action) {
        if (withdrawable) {
            undo.push(action);
        }
    }

    /** Takes back all changes, the latest first. */
    public void undo() {
        for (Runnable next = undo.poll(); next != null; next = undo.poll()) {
            next.run();
        }
    }

    /** Forgets the changes of a feature that is going to stay. */
    public void commit() {
        withdrawable = false;
        if (!undo.isEmpty()) {
            discardedUndo = true;
        }
        undo.clear();
    }

    public boolean hasDiscardedUndo() {
        return discardedUndo;
    }

    /** Returns the host's names of the feature's singletons that are registered there too. */
    public Set<String> singletons() {
        return singletons;
    }

    void notePostProcessor() {
        postProcessorAdded = true;
    }

    public boolean hasAddedPostProcessor() {
        return postProcessorAdded;
    }

    /** Runs factory post-processors, and notes whether they change a definition of the host, which cannot be undone. */
    void watchDefinitions(DefaultListableBeanFactory host, Runnable postProcessing) {
        Map<String, BeanDefinition> before = withdrawable ? copyDefinitions(host) : Map.of();
        try {
            postProcessing.run();
        } finally {
            Map<String, BeanDefinition> after = withdrawable ? copyDefinitions(host) : Map.of();
            before.keySet().stream()
                    .filter(name -> !Objects.equals(before.get(name), after.get(name))
                            || !Objects.equals(supplierOf(before.get(name)), supplierOf(after.get(name))))
                    .forEach(editedDefinitions::add);
        }
    }

    /** Returns the beans outside the feature whose definitions the feature has changed or removed. */
    public Set<String> editedDefinitions() {
        return editedDefinitions;
    }

    /** A definition's {@code equals} leaves this out. */
    private static @Nullable Object supplierOf(@Nullable BeanDefinition definition) {
        return definition instanceof AbstractBeanDefinition known ? known.getInstanceSupplier() : null;
    }

    private static Map<String, BeanDefinition> copyDefinitions(DefaultListableBeanFactory host) {
        Map<String, BeanDefinition> copies = new LinkedHashMap<>();
        for (String name : host.getBeanDefinitionNames()) {
            BeanDefinition definition = host.getBeanDefinition(name);
            copies.put(
                    name,
                    definition instanceof AbstractBeanDefinition known ? known.cloneBeanDefinition() : definition);
        }
        return copies;
    }
}
