package dev.pluginloader;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pluginloader.internal.contract.PrivatePaths;
import dev.pluginloader.internal.merged.beanfactory.HostBeanFactory;
import dev.pluginloader.internal.shared.classpath.ClassPathView;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.boot.ApplicationContextFactory;
import org.springframework.boot.WebApplicationType;
import org.springframework.context.ConfigurableApplicationContext;

class HostContextTests {

    @ParameterizedTest
    @EnumSource
    void aHostHasBootsContextAndOnlyWithFeaturesAnotherFactory(WebApplicationType type, @TempDir Path classes)
            throws IOException {
        Path index = classes.resolve(PrivatePaths.INDEX);
        Files.createDirectories(index.getParent());
        Files.createFile(index);
        try (URLClassLoader withFeatures = new URLClassLoader(
                new URL[] {classes.toUri().toURL()}, getClass().getClassLoader())) {
            ConfigurableApplicationContext plain = ApplicationContextFactory.DEFAULT.create(type);
            ConfigurableApplicationContext host =
                    ClassPathView.under(withFeatures, () -> ApplicationContextFactory.DEFAULT.create(type));

            assertThat(host).hasSameClassAs(plain);
            assertThat(host.getBeanFactory()).isInstanceOf(HostBeanFactory.class);
            assertThat(plain.getBeanFactory()).isExactlyInstanceOf(DefaultListableBeanFactory.class);
        }
    }
}
