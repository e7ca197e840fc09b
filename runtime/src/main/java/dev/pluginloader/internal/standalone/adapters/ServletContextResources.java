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

/** Boot looks for {@code META-INF/resources}, where JSPs lie, in the jars of its own class loader. This adds the feature's. */
final class ServletContextResources implements SharedStateAdapter {

    @Override
    public void contextPrepared(Run run, ConfigurableApplicationContext context) {
        LifecycleListener[] listeners = {
            event -> {
                if (event.getType().equals(Lifecycle.CONFIGURE_START_EVENT)) {
                    addJars(run.loader(), ((Context) event.getLifecycle()).getResources());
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
            for (URL folder : Collections.list(loader.findResources("META-INF/resources/"))) {
                URL jar = ResourceUtils.extractJarFileURL(folder);
                resources.createWebResourceSet(
                        WebResourceRoot.ResourceSetType.RESOURCE_JAR, "/", jar, "/META-INF/resources");
            }
        } catch (IOException ex) {
            throw new UncheckedIOException("Cannot read the jars of " + loader.getName(), ex);
        }
    }
}
