package dev.pluginloader.actuator;

import java.util.List;

/**
 * A path that a feature serves.
 *
 * @param methods the HTTP methods, or none when any will do
 * @param handler the controller's method, or the bean that holds the router function
 */
record Route(List<String> methods, String path, String handler) {

    boolean accepts(String method) {
        return methods.isEmpty() || methods.contains(method);
    }
}
