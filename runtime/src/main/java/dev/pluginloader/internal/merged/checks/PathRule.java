package dev.pluginloader.internal.merged.checks;

import dev.pluginloader.internal.merged.beanfactory.MergedHost;
import dev.pluginloader.internal.merged.export.Export;
import dev.pluginloader.internal.merged.properties.Owner;
import dev.pluginloader.internal.plan.PlannedFeature;
import dev.pluginloader.internal.shared.routes.Route;
import dev.pluginloader.internal.shared.spring.SpringInternals;
import java.lang.reflect.Method;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.beans.BeanUtils;
import org.springframework.util.AntPathMatcher;
import org.springframework.util.ObjectUtils;
import org.springframework.util.ReflectionUtils;

/**
 * An interceptor or the CORS mappings of a feature, with the paths that it acts on.
 *
 * @param includes empty for all paths
 */
record PathRule(String description, List<String> includes, List<String> excludes) {

    private static final String MAPPING = "requestMappingHandlerMapping";

    /** An interceptor of a library is not among them, since nothing tells who has added it. */
    static Stream<PathRule> allOf(PlannedFeature feature, Collection<Export> beans, MergedHost host) {
        Object mapping = host.beans().getSingleton(MAPPING);
        Object[] interceptors = mapping != null && SpringInternals.isA(host.context(), "WebApplicationContext")
                ? ObjectUtils.toObjectArray(SpringInternals.call(mapping, "getAdaptedInterceptors"))
                : new Object[0];
        return Stream.concat(
                Stream.of(interceptors)
                        .filter(each -> host.ownerOf(typeOf(each)).equals(Owner.of(feature)))
                        .map(PathRule::ofInterceptor),
                beans.stream().flatMap(bean -> ofCors(bean).stream()));
    }

    private static Class<?> typeOf(Object interceptor) {
        return AopProxyUtils.ultimateTargetClass(
                isMapped(interceptor) ? SpringInternals.get(interceptor, "getInterceptor") : interceptor);
    }

    private static boolean isMapped(Object interceptor) {
        return SpringInternals.isA(interceptor, "MappedInterceptor");
    }

    private static PathRule ofInterceptor(Object interceptor) {
        Function<String, List<String>> patterns =
                getter -> isMapped(interceptor) && SpringInternals.call(interceptor, getter) instanceof String[] given
                        ? List.of(given)
                        : List.of();
        return new PathRule(
                "interceptor " + typeOf(interceptor).getName(),
                patterns.apply("getIncludePathPatterns"),
                patterns.apply("getExcludePathPatterns"));
    }

    /** The mapping does not know whose a path is, so the configurer is asked again, with a registry of its own. */
    private static Optional<PathRule> ofCors(Export bean) {
        Method adding = ReflectionUtils.findMethod(bean.type(), "addCorsMappings", (Class<?>[]) null);
        if (adding == null
                || adding.getParameterCount() != 1
                || !adding.getParameterTypes()[0].getName().endsWith(".CorsRegistry")) {
            return Optional.empty();
        }
        Object registry = BeanUtils.instantiateClass(adding.getParameterTypes()[0]);
        bean.existing().ifPresent(configurer -> SpringInternals.call(configurer, adding.getName(), registry));
        List<String> paths = ((Map<?, ?>) SpringInternals.get(registry, "getCorsConfigurations"))
                .keySet().stream().map(String::valueOf).toList();
        return paths.isEmpty()
                ? Optional.empty()
                : Optional.of(new PathRule("CORS mapping in '" + bean.beanName() + "'", paths, List.of()));
    }

    boolean covers(Route route) {
        Predicate<String> matches =
                pattern -> new AntPathMatcher().match(pattern.replaceAll("\\{\\*\\w+}", "**"), route.path());
        return (includes.isEmpty() || includes.stream().anyMatch(matches))
                && excludes.stream().noneMatch(matches);
    }
}
