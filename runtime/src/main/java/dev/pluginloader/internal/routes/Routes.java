package dev.pluginloader.internal.routes;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.springframework.beans.BeanWrapper;
import org.springframework.beans.BeanWrapperImpl;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.util.ClassUtils;

/** The routes of a context. MVC and WebFlux have the same parts and share no types for them, so those go by name. */
public final class Routes {

    private static final List<String> STACKS =
            List.of("org.springframework.web.servlet.", "org.springframework.web.reactive.");
    private static final Map<String, String> ROUTER_FUNCTIONS =
            Map.of(STACKS.get(0), "function.RouterFunction", STACKS.get(1), "function.server.RouterFunction");
    private static final Map<String, String> METHOD_MAPPINGS = Map.of(
            STACKS.get(0),
            "mvc.method.RequestMappingInfoHandlerMapping",
            STACKS.get(1),
            "result.method.RequestMappingInfoHandlerMapping");

    private Routes() {}

    public static List<Route> of(ListableBeanFactory beans) {
        List<Route> routes = new ArrayList<>(functionsOf(beans));
        for (String stack : STACKS) {
            beansOf(stack + METHOD_MAPPINGS.get(stack), beans)
                    .forEach((name, mapping) -> read(mapping, "handlerMethods")
                            .forEach((info, handler) -> addAnnotated(info, handler, name, routes)));
            beansOf(stack + "handler.AbstractUrlHandlerMapping", beans)
                    .forEach((name, mapping) -> read(mapping, "handlerMap")
                            .forEach((path, handler) -> routes.add(
                                    new Route(Route.Kind.URL, List.of(), path.toString(), name, name, false))));
        }
        return routes;
    }

    /** Returns only those of router functions. */
    public static List<Route> functionsOf(ListableBeanFactory beans) {
        List<Route> routes = new ArrayList<>();
        STACKS.forEach(stack -> beansOf(stack + ROUTER_FUNCTIONS.get(stack), beans)
                .forEach((name, router) -> routes.addAll(RouterVisitor.routesOf(name, router))));
        return routes;
    }

    private static void addAnnotated(Object info, Object handler, String mapping, List<Route> routes) {
        BeanWrapper conditions = new BeanWrapperImpl(info);
        List<String> methods = texts(conditions, "methodsCondition.methods");
        boolean conditional = Stream.of("params", "headers", "consumes", "produces", "version")
                .map(kind -> kind + "Condition.empty")
                .anyMatch(empty -> conditions.isReadableProperty(empty)
                        && Boolean.FALSE.equals(conditions.getPropertyValue(empty)));
        BeanWrapper method = new BeanWrapperImpl(handler);
        String bean = method.getPropertyValue("bean") instanceof String name ? name : mapping;
        String described = method.getPropertyValue("beanType") instanceof Class<?> type
                        && method.getPropertyValue("method") instanceof Method called
                ? type.getName() + "#" + called.getName()
                : bean;
        texts(
                        conditions,
                        conditions.isReadableProperty("patternValues") ? "patternValues" : "patternsCondition.patterns")
                .forEach(path ->
                        routes.add(new Route(Route.Kind.CONTROLLER, methods, path, bean, described, conditional)));
    }

    private static List<String> texts(BeanWrapper bean, String property) {
        return ((Collection<?>) Objects.requireNonNull(bean.getPropertyValue(property)))
                .stream().map(Object::toString).sorted().toList();
    }

    private static Map<?, ?> read(Object bean, String property) {
        return (Map<?, ?>) Objects.requireNonNull(new BeanWrapperImpl(bean).getPropertyValue(property));
    }

    private static Map<String, ?> beansOf(String type, ListableBeanFactory beans) {
        ClassLoader loader = Routes.class.getClassLoader();
        return ClassUtils.isPresent(type, loader)
                ? beans.getBeansOfType(ClassUtils.resolveClassName(type, loader))
                : Map.of();
    }
}
