package dev.pluginloader.actuator;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.http.HttpMethod;

/**
 * Turns a visit to a router function into routes. Its public methods are those that the visitors of MVC and WebFlux
 * have in common: a subclass declares the interfaces of its stack and inherits their implementation.
 */
abstract class RouteCollector {

    private static final List<Match> ANYTHING = List.of(new Match(List.of(), ""));

    private final String bean;
    private final List<Route> routes = new ArrayList<>();

    /** The predicates visited so far, each as the alternatives that satisfy it. Those of open nests stay below. */
    private final Deque<List<Match>> predicates = new ArrayDeque<>();

    RouteCollector(String bean) {
        this.bean = bean;
    }

    final List<Route> routes() {
        return routes;
    }

    /** Ends a route whose predicate was just visited. */
    final void addRoute() {
        List<Match> matches = predicates.pop();
        for (List<Match> nest : predicates) {
            matches = both(nest, matches);
        }
        matches.forEach(
                match -> routes.add(new Route(match.methods(), match.path().isEmpty() ? "/**" : match.path(), bean)));
    }

    /** Visits a predicate that says nothing about method or path. */
    final void otherPredicate() {
        predicates.push(ANYTHING);
    }

    final void dropPredicate() {
        predicates.pop();
    }

    public void method(Set<HttpMethod> methods) {
        predicates.push(List.of(
                new Match(methods.stream().map(HttpMethod::name).sorted().toList(), "")));
    }

    public void path(String pattern) {
        predicates.push(List.of(new Match(List.of(), pattern)));
    }

    public void pathExtension(String extension) {
        otherPredicate();
    }

    public void header(String name, String value) {
        otherPredicate();
    }

    public void version(String version) {
        otherPredicate();
    }

    public void startAnd() {}

    public void and() {}

    public void endAnd() {
        List<Match> right = predicates.pop();
        predicates.push(both(predicates.pop(), right));
    }

    public void startOr() {}

    public void or() {}

    public void endOr() {
        List<Match> right = predicates.pop();
        predicates.push(Stream.concat(predicates.pop().stream(), right.stream())
                .distinct()
                .toList());
    }

    public void startNegate() {}

    public void endNegate() {
        dropPredicate();
        otherPredicate();
    }

    public void attributes(Map<String, Object> attributes) {}

    private static List<Match> both(List<Match> outer, List<Match> inner) {
        return outer.stream().flatMap(first -> inner.stream().map(first::and)).toList();
    }

    private record Match(List<String> methods, String path) {

        Match and(Match inner) {
            String prefix =
                    path.endsWith("/") && inner.path.startsWith("/") ? path.substring(0, path.length() - 1) : path;
            return new Match(inner.methods.isEmpty() ? methods : inner.methods, prefix + inner.path);
        }
    }
}
