package dev.pluginloader.internal.merged.checks;

import dev.pluginloader.internal.contract.DescriptorList;
import dev.pluginloader.internal.contract.MergedRefusal;
import dev.pluginloader.internal.contract.Refusal;
import dev.pluginloader.internal.merged.beanfactory.MergedHost;
import dev.pluginloader.internal.merged.export.Export;
import dev.pluginloader.internal.merged.properties.Owner;
import dev.pluginloader.internal.plan.PlannedFeature;
import dev.pluginloader.internal.shared.routes.Route;
import dev.pluginloader.internal.shared.spring.SpringInternals;
import dev.pluginloader.internal.shared.visibility.DiscoveredBeanTypes;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.springframework.beans.BeanWrapperImpl;
import org.springframework.util.PatternMatchUtils;
import org.springframework.web.method.ControllerAdviceBean;

/** Asks a feature's chains, filters and advice whether they act on others' routes. */
public record ReachCheck(MergedHost host, RouteOwners routes) {

    static final String ADVICE = "org.springframework.web.bind.annotation.ControllerAdvice";

    /** Refuses those of a feature that was a whole application. */
    public List<Refusal> of(PlannedFeature feature, Collection<Export> beans) {
        List<Refusal> refusals = new ArrayList<>();
        for (Export bean : beans) {
            Optional<String> reach = Optional.empty();
            if (DiscoveredBeanTypes.isSecurityChain(bean.type())) {
                reach = covered(feature, route -> isGuardedBy(bean, route)).or(() -> lockedHealth(bean));
            } else if (isRegistration(bean) || (isFilter(bean) && !isRegisteredByOther(bean, beans))) {
                reach = covered(feature, route -> filters(bean, route.path()));
            } else if (DiscoveredBeanTypes.isAnnotated(bean.type(), ADVICE)) {
                reach = covered(feature, route -> advises(bean, route));
            }
            reach.ifPresent(effect -> refusals.add(refusal(feature, bean, effect)));
        }
        PathRule.allOf(feature, beans, host)
                .forEach(rule -> covered(feature, rule::covers)
                        .ifPresent(effect -> refusals.add(
                                refusal(feature, MergedRefusal.SHARED_FILTER, rule.description(), effect))));
        if (feature.described(DescriptorList.ADDED_JARS).stream()
                        .anyMatch(jar -> jar.startsWith("spring-security-web-"))
                && host.beans().containsBean("defaultSecurityFilterChain")) {
            String means = "security starter, with Boot's security chain,";
            covered(feature, route -> true)
                    .ifPresent(effect -> refusals.add(refusal(feature, MergedRefusal.SHARED_SECURITY, means, effect)));
        }
        return refusals;
    }

    /** Returns a route that no chain is for. */
    Optional<RouteOwners.Owned> unguardedRoute() {
        return routes.all().stream()
                .filter(each -> chainFor(each.route()).isEmpty())
                .findFirst();
    }

    static Refusal refusal(PlannedFeature feature, Export bean, String effect) {
        String name = " '" + bean.beanName() + "'";
        if (DiscoveredBeanTypes.isSecurityChain(bean.type())) {
            return refusal(feature, MergedRefusal.SHARED_SECURITY, "security chain" + name, effect);
        }
        if (servesAllChains(bean)) {
            return refusal(
                    feature, MergedRefusal.SHARED_SECURITY, "bean" + name + ", which decides who gets in,", effect);
        }
        return DiscoveredBeanTypes.isAnnotated(bean.type(), ADVICE)
                ? refusal(feature, MergedRefusal.SHARED_ADVICE, "advice" + name, effect)
                : refusal(feature, MergedRefusal.SHARED_FILTER, "filter" + name, effect);
    }

    private static Refusal refusal(PlannedFeature feature, MergedRefusal kind, String means, String effect) {
        return new Refusal(
                feature.name(),
                kind,
                "Feature '%s' was written to be alone, and its %s %s.".formatted(feature.name(), means, effect),
                "Give the feature 'standalone: true', or confine that to its own routes.");
    }

    /** Spring Security finds these by their types, and applies them to the chains of every owner. */
    static boolean servesAllChains(Export bean) {
        String security = "org.springframework.security.";
        return DiscoveredBeanTypes.isA(
                bean.type(),
                security + "core.userdetails.UserDetailsService",
                security + "core.userdetails.ReactiveUserDetailsService",
                security + "authentication.AuthenticationProvider",
                security + "config.annotation.web.configuration.WebSecurityCustomizer");
    }

    static boolean isFilter(Export bean) {
        return DiscoveredBeanTypes.isA(
                bean.type(), "jakarta.servlet.Filter", "org.springframework.web.server.WebFilter");
    }

    static boolean isRegistration(Export bean) {
        return DiscoveredBeanTypes.isA(
                bean.type(), "org.springframework.boot.web.servlet.AbstractFilterRegistrationBean");
    }

    /** Names each other owner that is reached, with one of its routes. */
    private Optional<String> covered(PlannedFeature feature, Predicate<Route> reached) {
        Map<String, String> examples = new TreeMap<>();
        for (RouteOwners.Owned each : routes.all()) {
            String owner = each.owner().toString();
            if (!each.owner().equals(Owner.of(feature)) && !examples.containsKey(owner) && reached.test(each.route())) {
                examples.put(owner, owner + " (" + each.route().path() + ")");
            }
        }
        return examples.isEmpty()
                ? Optional.empty()
                : Optional.of("covers the routes of " + String.join(", ", examples.values()));
    }

    /** A probe that gets 401 has the platform restart the host, so a chain counts here only if it lets no stranger in. */
    private Optional<String> lockedHealth(Export chain) {
        return HealthRoutes.of(host.context()).stream()
                .filter(route -> isGuardedBy(chain, route))
                .filter(route -> chain.existing()
                        .filter(bean -> !isReactive(bean) && request(route).isPermittedBy(bean))
                        .isEmpty())
                .findFirst()
                .map(route -> "locks the host's health endpoint (%s), which no chain of the host permits first"
                        .formatted(route.path()));
    }

    private boolean isGuardedBy(Export chain, Route route) {
        return chainFor(route)
                .filter(host.beans().getBean(chain.hostName())::equals)
                .isPresent();
    }

    private static boolean isReactive(Object chain) {
        return SpringInternals.isA(chain, "SecurityWebFilterChain");
    }

    private SampleRequest request(Route route) {
        return new SampleRequest(route, host.context());
    }

    /** Returns the chain that guards a route. A reactive one cannot be asked without an exchange, so the first is taken. */
    private Optional<Object> chainFor(Route route) {
        return DiscoveredBeanTypes.SECURITY_CHAINS.stream()
                .flatMap(type -> host.classNamed(type).stream())
                .<Object>flatMap(type -> host.beans().getBeanProvider(type).orderedStream())
                .filter(chain -> isReactive(chain) || request(route).isMatchedBy(chain))
                .findFirst();
    }

    private static boolean isRegisteredByOther(Export filter, Collection<Export> beans) {
        return beans.stream()
                .filter(ReachCheck::isRegistration)
                .flatMap(bean -> bean.existing().stream())
                .anyMatch(registration -> filter.existing()
                        .equals(Optional.ofNullable(new BeanWrapperImpl(registration).getPropertyValue("filter"))));
    }

    private static boolean filters(Export bean, String path) {
        return bean.existing()
                .filter(filter -> isRegistration(bean))
                .map(BeanWrapperImpl::new)
                .map(registration -> Boolean.TRUE.equals(registration.getPropertyValue("enabled"))
                        && registration.getPropertyValue("urlPatterns") instanceof Collection<?> patterns
                        && (patterns.isEmpty()
                                || patterns.stream()
                                        .anyMatch(pattern -> PatternMatchUtils.simpleMatch(pattern.toString(), path))))
                .orElse(true);
    }

    private boolean advises(Export advice, Route route) {
        Class<?> controller =
                route.kind() == Route.Kind.CONTROLLER ? host.beans().getType(route.bean(), false) : null;
        return controller != null
                && ControllerAdviceBean.findAnnotatedBeans(host.context()).stream()
                        .anyMatch(each ->
                                advice.type().equals(each.getBeanType()) && each.isApplicableToBeanType(controller));
    }
}
