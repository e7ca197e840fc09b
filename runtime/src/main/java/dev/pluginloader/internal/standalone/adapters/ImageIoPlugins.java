package dev.pluginloader.internal.standalone.adapters;

import dev.pluginloader.internal.shared.classpath.ClassPathView;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.imageio.spi.IIORegistry;

/** ImageIO loads its plugins once, from the loader of the first thread that uses it, and keeps them for good. */
record ImageIoPlugins(ClassLoader host) implements SharedStateAdapter {

    @Override
    public void beforeMain(Run run) {
        Stream.of(host, run.loader())
                .filter(ImageIoPlugins::hasPlugins)
                .forEach(loader -> ClassPathView.under(loader, () -> {
                    ImageIO.scanForPlugins();
                    return loader;
                }));
    }

    @Override
    public void stopped(Run run) {
        if (hasPlugins(run.loader())) {
            IIORegistry registry = IIORegistry.getDefaultInstance();
            List<Object> plugins = new ArrayList<>();
            registry.getCategories()
                    .forEachRemaining(category ->
                            registry.getServiceProviders(category, false).forEachRemaining(plugins::add));
            plugins.stream()
                    .filter(plugin -> run.owns(plugin.getClass().getClassLoader()))
                    .forEach(registry::deregisterServiceProvider);
        }
    }

    /** Asks for the service files, since the registry itself would start up AWT in a host that has no use for that. */
    private static boolean hasPlugins(ClassLoader loader) {
        return Stream.of("Reader", "Writer", "Transcoder", "InputStream", "OutputStream")
                .anyMatch(
                        kind -> loader.getResource("META-INF/services/javax.imageio.spi.Image" + kind + "Spi") != null);
    }
}
