package dev.pluginloader.internal.plan;

import dev.pluginloader.Feature;
import dev.pluginloader.internal.contract.DescriptorFormat;
import dev.pluginloader.internal.contract.DescriptorList;
import dev.pluginloader.internal.contract.DescriptorText;
import dev.pluginloader.internal.contract.PrivatePaths;
import dev.pluginloader.internal.shared.errors.FeatureException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;
import org.springframework.core.io.UrlResource;
import org.springframework.core.io.support.PropertiesLoaderUtils;
import org.springframework.util.ResourceUtils;

/** A {@code generated.<FeatureName>Descriptor}. Reading it loads no class of the feature. */
public final class Descriptor implements Feature.Source {

    private final Class<?> generated;

    private Descriptor(Class<?> generated) {
        this.generated = generated;
    }

    /** Returns the descriptors of all imported features by name. */
    public static Map<String, Descriptor> importedInto(ClassLoader classLoader) {
        Map<String, Descriptor> descriptors = new TreeMap<>();
        try {
            for (URL index : Collections.list(classLoader.getResources(PrivatePaths.INDEX))) {
                Properties classNames = PropertiesLoaderUtils.loadProperties(new UrlResource(index));
                for (String name : classNames.stringPropertyNames()) {
                    descriptors.computeIfAbsent(name, absent -> load(name, classNames.getProperty(name), classLoader));
                }
            }
        } catch (IOException ex) {
            throw new UncheckedIOException("Cannot read " + PrivatePaths.INDEX, ex);
        }
        return descriptors;
    }

    private static Descriptor load(String name, String className, ClassLoader classLoader) {
        Descriptor descriptor;
        try {
            descriptor = new Descriptor(Class.forName(className, true, classLoader));
        } catch (ClassNotFoundException ex) {
            throw new FeatureException(
                    "Feature '" + name + "' was imported, but its descriptor " + className + " was not compiled.",
                    "Check that the compiler runs pluginloader's annotation processor, and build the host again from clean.",
                    ex);
        }
        int version = descriptor.constant(DescriptorFormat.VERSION_FIELD, Integer.class);
        if (version != DescriptorFormat.VERSION) {
            throw new FeatureException(
                    "Feature '%s' was built by another version of pluginloader: its descriptor has format %d, and this starter reads %d."
                            .formatted(name, version, DescriptorFormat.VERSION),
                    "Use the same version of pluginloader-processor and pluginloader-spring-boot-starter, and build again from clean.");
        }
        return descriptor;
    }

    public String name() {
        return text(DescriptorText.NAME);
    }

    @Override
    public String repository() {
        return text(DescriptorText.REPOSITORY);
    }

    @Override
    public Optional<String> ref() {
        return Optional.of(text(DescriptorText.REF)).filter(ref -> !ref.isEmpty());
    }

    @Override
    public Optional<String> commit() {
        return Optional.of(text(DescriptorText.COMMIT)).filter(commit -> !commit.isEmpty());
    }

    Contents contents() {
        return new Contents(
                list(DescriptorList.BEAN_CLASSES),
                Set.copyOf(list(DescriptorList.CONFIGURATION_CLASSES)),
                list(DescriptorList.APPLICATION_CLASSES),
                list(DescriptorList.AUTO_CONFIGURATIONS),
                list(DescriptorList.RESOURCES));
    }

    /** A packaged host is taken on trust, since its build may have left files out on purpose. */
    boolean isMissingFromOutputFolder(String path) {
        URL compiled = generated.getResource("/" + generated.getName().replace('.', '/') + ".class");
        return compiled != null && ResourceUtils.isFileURL(compiled) && generated.getResource("/" + path) == null;
    }

    public boolean isStandalone() {
        return has(DescriptorText.MAIN_CLASS);
    }

    public boolean has(DescriptorText field) {
        return !text(field).isEmpty();
    }

    public String text(DescriptorText field) {
        return constant(field.name(), String.class);
    }

    public List<String> list(DescriptorList field) {
        return List.of(constant(field.name(), String[].class));
    }

    private <T> T constant(String field, Class<T> type) {
        try {
            return type.cast(generated.getField(field).get(null));
        } catch (ReflectiveOperationException ex) {
            throw new FeatureException(
                    "The descriptor " + generated.getName() + " has no " + field + ".",
                    "Rebuild the host from clean.",
                    ex);
        }
    }
}
