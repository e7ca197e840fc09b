package dev.pluginloader.actuator.map;

import java.util.Arrays;
import java.util.Collection;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.springframework.web.util.HtmlUtils;

/** Markup. Text can only get into it escaped. */
record Html(String markup) {

    static final Html EMPTY = new Html("");

    /** Fills a template. Every argument is escaped, except numbers and other markup. */
    static Html of(String template, Object... arguments) {
        return new Html(String.format(
                Locale.ROOT,
                template,
                Arrays.stream(arguments).map(Html::escape).toArray()));
    }

    static <T> Html each(Collection<T> items, Function<T, Html> render) {
        return new Html(items.stream().map(render).map(Html::markup).collect(Collectors.joining("\n")));
    }

    private static Object escape(Object argument) {
        if (argument instanceof Html html) {
            return html.markup;
        }
        return argument instanceof Number ? argument : HtmlUtils.htmlEscape(argument.toString(), "UTF-8");
    }
}
