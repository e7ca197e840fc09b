package dev.pluginloader.processor.internal.steps.config;

import dev.pluginloader.processor.internal.buildtool.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.util.PlaceholderResolutionException;
import org.springframework.util.PropertyPlaceholderHelper;

/** Fills in {@code ${NAME:default}} from the build's variables, then from the configuration itself. */
final class Placeholders {

    private static final PropertyPlaceholderHelper LENIENT = new PropertyPlaceholderHelper("${", "}", ":", '\\', true);
    private static final PropertyPlaceholderHelper STRICT = new PropertyPlaceholderHelper("${", "}", ":", '\\', false);

    private final Settings settings;
    private final List<Document> documents = new ArrayList<>();

    Placeholders(Settings settings, Document own, List<Document> all) {
        this.settings = settings;
        documents.add(own);
        documents.addAll(all);
    }

    /** Fills in every placeholder, or fails with the name of one that has no value. */
    String fill(Property property) {
        return fill(property, STRICT);
    }

    /** Fills in what has a value and leaves the rest. */
    String fillKnown(Property property) {
        return fill(property, LENIENT);
    }

    /** What any document or a variable gives a key, with each item of a list by itself. A variable counts as set at the given place. */
    List<Property> everyValueOf(String key, Location place) {
        return Stream.concat(
                        documents.stream().flatMap(document -> document.under(key).stream()),
                        settings.variable(key).map(value -> new Property(key, value, place)).stream())
                .toList();
    }

    private String fill(Property property, PropertyPlaceholderHelper helper) {
        try {
            return helper.replacePlaceholders(
                    property.value(), name -> lookUp(name, property).orElse(null));
        } catch (PlaceholderResolutionException ex) {
            // Spring's message quotes the values, which may hold a token.
            String used = "${" + ex.getPlaceholder() + "}";
            throw property.location()
                    .error(property.key() + " uses " + used + ", which is not set or refers to itself.\n"
                            + "Set that variable for the build, or give a default: " + used.replace("}", ":value}")
                            + ".");
        }
    }

    private Optional<String> lookUp(String name, Property user) {
        return settings.variable(name).or(() -> configured(name, user));
    }

    /** A key that decides what is imported must have one value, wherever the list that uses it is in force. */
    private Optional<String> configured(String name, Property user) {
        List<Property> definitions = documents.stream()
                .flatMap(document -> document.property(name).stream())
                .toList();
        List<Property> inForce = documents.stream()
                .filter(document -> document.equals(documents.get(0))
                        || document.under(Document.FEATURES).isEmpty())
                .flatMap(document -> document.property(name).stream())
                .toList();
        Optional<Property> first =
                Stream.concat(inForce.stream(), definitions.stream()).findFirst();
        for (Property other : user.isUnder(Document.FEATURES) ? inForce : List.<Property>of()) {
            if (!other.value().equals(inForce.get(0).value())) {
                throw user.location()
                        .error(
                                user.key() + " uses ${" + name + "}, which has one value at "
                                        + inForce.get(0).location() + " and another at " + other.location()
                                        + "\nAll profiles share one class path, so keep one, or set that variable for the build.");
            }
        }
        return first.map(Property::value);
    }
}
