package dev.pluginloader.internal.merged.properties;

import dev.pluginloader.internal.shared.spring.CallStack;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Spliterator;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.core.env.MutablePropertySources;
import org.springframework.core.env.PropertySource;
import org.springframework.core.io.support.PropertySourceProcessor;

/**
 * A feature's property sources. One of them stands for the host's, and gives way to those that the host has at the
 * moment of asking, so a refresh or a library that decrypts reaches the feature. What code adds, replaces or removes here,
 * it does in the host. Only the files of {@code @PropertySource} stay private.
 */
final class LiveSources extends MutablePropertySources {

    static final String HOST = "host";

    /** Stands among the host's sources where the features' own files would, once code has added a weaker one. */
    private static final String OWN_FILES = FeatureEnvironment.NOT_FOR_FEATURES + " of their files";

    private final MutablePropertySources host;
    private Consumer<Runnable> onWithdrawal = undo -> {};
    private boolean sharing;

    LiveSources(MutablePropertySources host) {
        this.host = host;
    }

    void startSharing(Consumer<Runnable> undoList) {
        onWithdrawal = undoList;
        sharing = true;
    }

    void addFirstPrivately(PropertySource<?> source) {
        super.addFirst(source);
    }

    /** Returns those that the host does not have. */
    Stream<PropertySource<?>> own() {
        return super.stream()
                .filter(source -> !source.getName().equals(HOST)
                        && !ConfigurationPropertySources.isAttachedConfigurationPropertySource(source));
    }

    @Override
    public Iterator<PropertySource<?>> iterator() {
        return current().iterator();
    }

    @Override
    public Spliterator<PropertySource<?>> spliterator() {
        return current().spliterator();
    }

    @Override
    public Stream<PropertySource<?>> stream() {
        return current().stream();
    }

    @Override
    public int size() {
        return current().size();
    }

    @Override
    public boolean contains(String name) {
        return get(name) != null;
    }

    @Override
    public @Nullable PropertySource<?> get(String name) {
        PropertySource<?> own = super.get(name);
        return own != null || !super.contains(HOST)
                ? own
                : stream()
                        .filter(source -> source.getName().equals(name))
                        .findFirst()
                        .orElse(null);
    }

    @Override
    public void addFirst(PropertySource<?> source) {
        if (isShared(source)) {
            changeInHost(source.getName(), () -> host.addFirst(source));
        } else {
            super.addFirst(source);
        }
    }

    @Override
    public void addLast(PropertySource<?> source) {
        if (isShared(source)) {
            if (!host.contains(OWN_FILES)) {
                host.addLast(new PropertySource.StubPropertySource(OWN_FILES));
            }
            changeInHost(source.getName(), () -> host.addLast(source));
        } else {
            super.addLast(source);
        }
    }

    @Override
    public void addBefore(String name, PropertySource<?> source) {
        addBeside(name, source, host::addBefore, super::addBefore);
    }

    @Override
    public void addAfter(String name, PropertySource<?> source) {
        addBeside(name, source, host::addAfter, super::addAfter);
    }

    /** A source beside one that only the feature has is the host's weakest. */
    private void addBeside(
            String name,
            PropertySource<?> source,
            BiConsumer<String, PropertySource<?>> inHost,
            BiConsumer<String, PropertySource<?>> here) {
        if (isShared(source) && isOfHost(name)) {
            changeInHost(source.getName(), () -> inHost.accept(name, source));
        } else {
            addLast(source);
            here.accept(isOfHost(name) ? HOST : name, source);
        }
    }

    @Override
    public void replace(String name, PropertySource<?> source) {
        if (isOfHost(name)) {
            changeInHost(name, () -> host.replace(name, source));
            onWithdrawal.accept(() -> host.remove(source.getName()));
        } else {
            super.replace(name, source);
        }
    }

    @Override
    public @Nullable PropertySource<?> remove(String name) {
        PropertySource<?> removed = sharing && isOfHost(name) ? host.get(name) : null;
        if (removed == null) {
            return super.remove(name);
        }
        changeInHost(name, () -> host.remove(name));
        return removed;
    }

    private boolean isShared(PropertySource<?> source) {
        return sharing
                && !super.contains(source.getName())
                && !ConfigurationPropertySources.isAttachedConfigurationPropertySource(source)
                && !CallStack.isRunning(PropertySourceProcessor.class.getName()::equals, LiveSources.class);
    }

    /** A withdrawal puts back what the host had under that name, after the same sources. */
    private void changeInHost(String name, Runnable change) {
        PropertySource<?> previous = host.get(name);
        List<String> weaker = host.stream()
                .map(PropertySource::getName)
                .dropWhile(other -> !other.equals(name))
                .skip(1)
                .toList();
        change.run();
        onWithdrawal.accept(() -> {
            host.remove(name);
            if (previous != null) {
                weaker.stream()
                        .filter(host::contains)
                        .findFirst()
                        .ifPresentOrElse(next -> host.addBefore(next, previous), () -> host.addLast(previous));
            }
        });
    }

    private boolean isOfHost(String name) {
        return !super.contains(name) && host.contains(name);
    }

    /** What features share with the host, and what code has added last, does not beat this feature's own files. */
    private List<PropertySource<?>> current() {
        List<PropertySource<?>> sources = new ArrayList<>();
        List<PropertySource<?>> weakest = new ArrayList<>();
        for (Iterator<PropertySource<?>> own = super.iterator(); own.hasNext(); ) {
            PropertySource<?> source = own.next();
            if (!source.getName().equals(HOST)) {
                sources.add(source);
                continue;
            }
            boolean belowFiles = false;
            for (PropertySource<?> ofHost : host) {
                belowFiles |= ofHost.getName().equals(OWN_FILES);
                if (!ofHost.getName().startsWith(FeatureEnvironment.NOT_FOR_FEATURES)
                        && !ConfigurationPropertySources.isAttachedConfigurationPropertySource(ofHost)) {
                    (belowFiles || ofHost.getName().startsWith(SharedProperties.PREFIX) ? weakest : sources)
                            .add(ofHost);
                }
            }
        }
        sources.addAll(weakest);
        return sources;
    }
}
