package dev.pluginloader.actuator.map;

import dev.pluginloader.Feature;
import dev.pluginloader.FeatureStatus;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.springframework.core.io.ClassPathResource;
import org.springframework.core.io.Resource;
import org.springframework.util.function.ThrowingSupplier;

/** The whole page: counts, dependency graph, start-up timeline and a table of sources and reasons. */
record MapPage(String application, List<Feature> features, UnaryOperator<String> mask) {

    private static final int SHORT_COMMIT = 12;

    Html render() {
        return Html.of(
                """
                <!DOCTYPE html>
                <html lang="en">
                <head>
                <meta charset="utf-8">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
                <title>Features of %1$s</title>
                <style>%2$s</style>
                </head>
                <body>
                <header><h1>Features of %1$s</h1><p>%3$s</p></header>
                <section><h2>Dependencies <small>an arrow points to what a feature needs</small></h2>
                <div class="scroll">%4$s</div></section>
                <section><h2>Start-up</h2>%5$s</section>
                <section><h2>Sources and reasons</h2><div class="scroll"><table>
                <thead><tr><th>Feature</th><th>Status</th><th>Runs</th><th>Needs</th><th>Source</th><th>Ref</th><th>Commit</th><th>Reason</th></tr></thead>
                <tbody>%6$s</tbody></table></div></section>
                </body>
                </html>
                """,
                application,
                styles(),
                Html.each(List.of(FeatureStatus.values()), this::count),
                new GraphDrawing(features).render(),
                new Timeline(features).render(),
                Html.each(features, this::row));
    }

    private Html count(FeatureStatus status) {
        long count =
                features.stream().filter(feature -> feature.status() == status).count();
        return count == 0 ? Html.EMPTY : Html.of("<span class=\"badge %1$s\">%2$d %1$s</span>", status, count);
    }

    private Html row(Feature feature) {
        Optional<Feature.Source> source = feature.source();
        String commit = source.flatMap(Feature.Source::commit).orElse("");
        return Html.of(
                """
                <tr><th>%1$s</th><td><span class="badge %2$s">%2$s</span></td><td>%9$s</td><td>%8$s</td><td class="long">%3$s</td><td>%4$s</td>
                <td><code title="%5$s">%6$s</code></td><td class="long">%7$s</td></tr>""",
                feature.name(),
                feature.status(),
                source.map(Feature.Source::repository).orElse("class path"),
                source.flatMap(Feature.Source::ref).orElse(""),
                commit,
                commit.substring(0, Math.min(SHORT_COMMIT, commit.length())),
                feature.reason().map(mask).orElse(""),
                String.join(", ", feature.dependsOn()),
                feature.standalone().map(MapPage::describe).orElse("merged"));
    }

    private static String describe(Feature.Standalone feature) {
        return "standalone"
                + (feature.port().isPresent() ? " on port " + feature.port().getAsInt() : "")
                + feature.hostname().map(" on "::concat).orElse("")
                + feature.contextPath().map(" at "::concat).orElse("") + (feature.lazy() ? ", lazy" : "");
    }

    private static Html styles() {
        Resource sheet = new ClassPathResource("map.css", MapPage.class);
        return new Html(ThrowingSupplier.of(() -> sheet.getContentAsString(StandardCharsets.UTF_8))
                .get());
    }
}
