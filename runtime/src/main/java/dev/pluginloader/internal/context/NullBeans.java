package dev.pluginloader.internal.context;

/** Recognises the placeholder, of no public type, that Spring keeps for a bean method that returned null. */
public final class NullBeans {

    private NullBeans() {}

    public static boolean is(Object bean) {
        return bean.getClass().getName().equals("org.springframework.beans.factory.support.NullBean");
    }
}
