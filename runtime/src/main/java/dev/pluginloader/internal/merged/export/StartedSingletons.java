package dev.pluginloader.internal.merged.export;

import java.util.Collection;
import org.springframework.aop.framework.autoproxy.AutoProxyUtils;
import org.springframework.aop.scope.ScopedObject;
import org.springframework.aop.support.AopUtils;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;

/**
 * Registers a started feature's singletons with the host. From then on the host treats them as its own: it finds them
 * without the scope and by their actual type, and calls them back in one order with all others.
 */
public final class StartedSingletons {

    private StartedSingletons() {}

    public static void register(Collection<Export> exports, DefaultListableBeanFactory host) {
        for (Export export : exports) {
            if (export.needsHandle() && export.existing().isPresent() && !host.containsSingleton(export.hostName())) {
                pin(export, host);
            }
        }
    }

    private static void pin(Export export, DefaultListableBeanFactory host) {
        String hostName = export.hostName();
        Object bean = export.instance();
        if (export.factory() == null && AopUtils.isAopProxy(bean)) {
            Class<?> target = bean instanceof ScopedObject ? export.type() : AopUtils.getTargetClass(bean);
            host.getMergedBeanDefinition(hostName).setAttribute(AutoProxyUtils.ORIGINAL_TARGET_CLASS_ATTRIBUTE, target);
            host.getBeanDefinition(hostName).setAttribute(AutoProxyUtils.ORIGINAL_TARGET_CLASS_ATTRIBUTE, target);
        }
        export.context().beans().registerWithHost(export.beanName(), bean);
    }
}
