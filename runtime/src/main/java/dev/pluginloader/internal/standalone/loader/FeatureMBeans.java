package dev.pluginloader.internal.standalone.loader;

import java.lang.management.ManagementFactory;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import javax.management.JMException;
import javax.management.MBeanServer;
import javax.management.ObjectName;
import org.jspecify.annotations.Nullable;

/** The platform's MBean server as one run of a feature sees it. A name that is taken gets the further key {@code feature}. */
public final class FeatureMBeans implements InvocationHandler {

    private final FeatureClassLoader loader;
    private final Map<ObjectName, ObjectName> registered = new ConcurrentHashMap<>();

    FeatureMBeans(FeatureClassLoader loader) {
        this.loader = loader;
    }

    MBeanServer server() {
        return (MBeanServer)
                Proxy.newProxyInstance(getClass().getClassLoader(), new Class<?>[] {MBeanServer.class}, this);
    }

    /** Returns whether the feature has registered the MBean that has this name in the platform's server. */
    public boolean has(ObjectName name) {
        return registered.containsValue(name);
    }

    @Override
    public @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] arguments) throws Throwable {
        MBeanServer platform = ManagementFactory.getPlatformMBeanServer();
        for (int index = 0; arguments != null && index < arguments.length; index++) {
            if (arguments[index] instanceof ObjectName name && !name.isPattern()) {
                arguments[index] = inPlatform(name, method.getName(), platform);
            }
        }
        try {
            return method.invoke(platform, arguments);
        } catch (InvocationTargetException ex) {
            throw ex.getTargetException();
        }
    }

    private ObjectName inPlatform(ObjectName name, String operation, MBeanServer platform) throws JMException {
        boolean registers = operation.equals("registerMBean");
        ObjectName actual = operation.equals("unregisterMBean") ? registered.remove(name) : registered.get(name);
        if (actual == null) {
            boolean taken = platform.isRegistered(name)
                    && (registers
                            || FeatureClassLoader.behind(platform.getClassLoaderFor(name))
                                    .filter(owner -> !owner.equals(loader))
                                    .isPresent());
            actual = taken ? new ObjectName(name + ",feature=" + loader.getName()) : name;
        }
        if (registers) {
            registered.put(name, actual);
        }
        return actual;
    }
}
