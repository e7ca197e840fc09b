package dev.pluginloader.internal.merged.definitions;

import dev.pluginloader.internal.contract.DescriptorList;
import dev.pluginloader.internal.plan.Catalog;
import dev.pluginloader.internal.plan.Plan;
import java.io.IOException;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.asm.ClassWriter;
import org.springframework.asm.Opcodes;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.boot.autoconfigure.AutoConfigurationImportListener;
import org.springframework.boot.autoconfigure.AutoConfigurationImportSelector;
import org.springframework.context.annotation.AnnotationConfigUtils;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.ConfigurationCondition;
import org.springframework.context.annotation.Import;
import org.springframework.core.annotation.AnnotationAttributes;
import org.springframework.core.io.ByteArrayResource;
import org.springframework.core.io.ResourceLoader;
import org.springframework.core.type.AnnotatedTypeMetadata;
import org.springframework.core.type.AnnotationMetadata;
import org.springframework.core.type.classreading.CachingMetadataReaderFactory;
import org.springframework.core.type.classreading.MetadataReader;

/**
 * Gives each auto-configuration of a feature its turn among Boot's. Boot sorts the real classes with its own, but the host's
 * parser must not read them, since they belong in the feature's context. It gets an empty class of the same name, whose
 * condition tells that the turn has come and never matches.
 */
public final class AutoConfigurationSlots extends CachingMetadataReaderFactory {

    private static final String BEAN = AutoConfigurationSlots.class.getName();

    private final Catalog catalog;
    private final Set<String> slots = new HashSet<>();
    private final List<String> due = new ArrayList<>();
    private Consumer<String> turn = due::add;

    private AutoConfigurationSlots(ResourceLoader host, Catalog catalog) {
        super(host);
        this.catalog = catalog;
    }

    /** Call this before the host's parser is created. */
    public static void install(ResourceLoader context, DefaultListableBeanFactory host, Catalog catalog) {
        if (catalog.descriptors()
                .anyMatch(built -> !built.isStandalone()
                        && !built.list(DescriptorList.AUTO_CONFIGURATIONS).isEmpty())) {
            AutoConfigurationSlots slots = new AutoConfigurationSlots(context, catalog);
            host.registerSingleton(BEAN, slots);
            host.registerBeanDefinition(Importer.class.getName(), new RootBeanDefinition(Importer.class));
            host.getBeanDefinition(AnnotationConfigUtils.CONFIGURATION_ANNOTATION_PROCESSOR_BEAN_NAME)
                    .getPropertyValues()
                    .add("metadataReaderFactory", slots);
        }
    }

    public static Optional<AutoConfigurationSlots> of(ConfigurableListableBeanFactory host) {
        return Optional.ofNullable((AutoConfigurationSlots) host.getSingleton(BEAN));
    }

    /** Tells a listener each class whose turn has come, now and later. */
    public void onTurn(Consumer<String> listener) {
        turn = listener;
        due.forEach(listener);
    }

    @Override
    public MetadataReader getMetadataReader(String className) throws IOException {
        if (!slots.contains(className)) {
            return super.getMetadataReader(className);
        }
        ClassWriter empty = new ClassWriter(0);
        empty.visit(Opcodes.V17, Opcodes.ACC_PUBLIC, className.replace('.', '/'), null, "java/lang/Object", null);
        empty.visitAnnotation(Slot.class.descriptorString(), true).visitEnd();
        return getMetadataReader(new ByteArrayResource(empty.toByteArray()));
    }

    @Import(Selector.class)
    static final class Importer {}

    /** Boot sorts the candidates of all selectors of this type together. */
    static final class Selector extends AutoConfigurationImportSelector {

        @Override
        protected List<String> getCandidateConfigurations(
                AnnotationMetadata importer, @Nullable AnnotationAttributes attributes) {
            AutoConfigurationSlots host = of(getBeanFactory()).orElseThrow();
            Plan.loadedIn(host.catalog, getEnvironment()).stream()
                    .filter(feature -> !feature.isStandalone())
                    .forEach(feature -> host.slots.addAll(feature.described(DescriptorList.AUTO_CONFIGURATIONS)));
            return List.copyOf(host.slots);
        }

        @Override
        protected AnnotationAttributes getAttributes(AnnotationMetadata importer) {
            return new AnnotationAttributes();
        }

        @Override
        protected Set<String> getExclusions(AnnotationMetadata importer, @Nullable AnnotationAttributes attributes) {
            return Set.of();
        }

        /** The host's report of conditions would list the empty classes as unconditional. */
        @Override
        protected List<AutoConfigurationImportListener> getAutoConfigurationImportListeners() {
            return List.of();
        }
    }

    @Retention(RetentionPolicy.RUNTIME)
    @Conditional(Turn.class)
    @interface Slot {}

    static final class Turn implements ConfigurationCondition {

        @Override
        public ConfigurationPhase getConfigurationPhase() {
            return ConfigurationPhase.REGISTER_BEAN;
        }

        @Override
        public boolean matches(ConditionContext context, AnnotatedTypeMetadata slot) {
            of(Objects.requireNonNull(context.getBeanFactory()))
                    .orElseThrow()
                    .turn
                    .accept(((AnnotationMetadata) slot).getClassName());
            return false;
        }
    }
}
