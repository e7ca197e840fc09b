package dev.pluginloader.internal.standalone.adapters;

import dev.pluginloader.FeatureManager;
import dev.pluginloader.internal.shared.classpath.ClassPathView;
import java.sql.Driver;
import java.sql.DriverManager;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import org.apache.commons.logging.LogFactory;
import org.springframework.beans.BeanUtils;

/** {@code DriverManager} loads the drivers once, from the loader of the first thread that asks, and keeps them for good. */
record JdbcDrivers(ClassLoader host) implements SharedStateAdapter {

    @Override
    public void beforeMain(Run run) {
        ClassPathView.under(host, DriverManager::getDrivers);
        try {
            ServiceLoader.load(Driver.class, run.loader()).forEach(registersItself -> {});
        } catch (ServiceConfigurationError | LinkageError ex) { // DriverManager goes on too.
            LogFactory.getLog(FeatureManager.class)
                    .warn("A JDBC driver of feature '" + run.feature() + "' cannot be loaded", ex);
        }
    }

    @Override
    public void stopped(Run run) {
        if (run.loader().hasOwnJars()) {
            BeanUtils.instantiateClass(run.loader().defineCopyOf(DriverDeregistration.class), Runnable.class)
                    .run();
        }
    }
}
