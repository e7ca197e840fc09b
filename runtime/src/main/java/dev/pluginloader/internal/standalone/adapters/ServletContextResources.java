package dev.pluginloader.internal.standalone.adapters;

import dev.pluginloader.internal.shared.spring.BeanHook;
import dev.pluginloader.internal.shared.spring.SpringInternals;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.Collections;
import org.apache.catalina.Context;
import org.apache.catalina.Lifecycle;
import org.apache.catalina.LifecycleListener;
import org.apache.catalina.WebResourceRoot;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.util.ResourceUtils;
import org.springframework.util.function.ThrowingSupplier;

/** Boot looks for {@code META-INF/resources}, where JSPs lie, in the jars of its own class loader. This adds the feature's. */
final class ServletContextResources implements SharedStateAdapter {

    private static final String FOLDER = "META-INF/resources/";

    @Override
    public void contextPrepared(Run run, ConfigurableApplicationContext context) {
        LifecycleListener[] listeners = {
            event -> {
                if (event.getType().equals(Lifecycle.CONFIGURE_START_EVENT)) {
                    addJars(run.loader(), ((Context) event.getLifecycle()).getResources());
                } else if (event.getType().equals(Lifecycle.PERIODIC_EVENT)) {
                    // Tomcat closes idle jars and opens them again by path. A look-up puts back those that were cleaned
                    // away.
                    ThrowingSupplier.of(() -> run.loader().getResources(FOLDER)).get();
                }
            }
        };
        BeanHook.after(
                context,
                "TomcatServletWebServerFactory",
                factory -> SpringInternals.call(factory, "addContextLifecycleListeners", (Object) listeners));
    }

    private static void addJars(URLClassLoader loader, WebResourceRoot resources) {
        try {
            for (URL folder : Collections.list(loader.findResources(FOLDER))) {
                URL jar = ResourceUtils.extractJarFileURL(folder);
                resources.createWebResourceSet(
                        WebResourceRoot.ResourceSetType.RESOURCE_JAR, "/", jar, "/META-INF/resources");
            }
        } catch (IOException ex) {
            throw new UncheckedIOException("Cannot read the jars of " + loader.getName(), ex);
        }
    }
}
