package dev.pluginloader.actuator.map;

import dev.pluginloader.Feature;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The dependency graph as inline SVG. */
final class GraphDrawing {

    private static final int PAGE_WIDTH = 1160;
    private static final int COLUMN_GAP = 56;
    private static final int PADDING = 10;
    private static final int CHARACTER_WIDTH = 8;
    private static final int SHORTEST_LABEL = 10;
    private static final int LONGEST_LABEL = 28;

    private final List<Feature> features;
    private final int nodeWidth;
    private final GraphLayout layout;

    GraphDrawing(List<Feature> features) {
        this.features = features;
        int characters =
                features.stream().mapToInt(feature -> label(feature).length()).reduce(SHORTEST_LABEL, Math::max);
        this.nodeWidth = characters * CHARACTER_WIDTH + 2 * PADDING;
        Map<String, List<String>> dependencies = new LinkedHashMap<>();
        features.forEach(feature -> dependencies.put(feature.name(), feature.dependsOn()));
        this.layout = new GraphLayout(dependencies, (PAGE_WIDTH + COLUMN_GAP) / (nodeWidth + COLUMN_GAP));
    }

    Html render() {
        if (features.isEmpty()) {
            return Html.of("<p>No feature is listed.</p>");
        }
        return Html.of(
                """
                <svg width="%1$d" height="%2$d" viewBox="-2 -2 %1$d %2$d" role="img" aria-label="Dependency graph">
                <defs><marker id="arrow" markerWidth="8" markerHeight="8" refX="8" refY="4" orient="auto"
                markerUnits="userSpaceOnUse"><path d="M0 0L8 4L0 8z"/></marker></defs>
                %3$s</svg>""", left(layout.columnCount()) - COLUMN_GAP + 4, layout.height(), Html.each(features, this::node));
    }

    private Html node(Feature feature) {
        GraphLayout.Place place = layout.placeOf(feature.name());
        return Html.of(
                """
                <g class="node %1$s"><title>%2$s</title>%3$s<g transform="translate(%4$d %5$d)">
                <rect width="%6$d" height="%7$d" rx="6"/><text x="%8$d" y="17">%9$s</text>
                <text class="status" x="%8$d" y="32">%1$s</text></g></g>""",
                feature.status(),
                feature.dependsOn().isEmpty()
                        ? feature.name()
                        : feature.name() + " needs " + String.join(", ", feature.dependsOn()),
                Html.each(layout.edgesFrom(feature.name()), edge -> edge(place, edge)),
                left(place.column()),
                place.middle() - GraphLayout.NODE_HEIGHT / 2,
                nodeWidth,
                GraphLayout.NODE_HEIGHT,
                PADDING,
                label(feature));
    }

    private Html edge(GraphLayout.Place from, List<GraphLayout.Place> stops) {
        StringBuilder path = new StringBuilder("M" + left(from.column()) + " " + from.middle());
        int previous = from.middle();
        for (int i = 0; i < stops.size(); i++) {
            GraphLayout.Place stop = stops.get(i);
            int right = left(stop.column()) + nodeWidth;
            int bend = right + (COLUMN_GAP + PADDING) / 2;
            int end = i == stops.size() - 1 ? right : left(stop.column());
            path.append(String.format(
                    Locale.ROOT,
                    "C%1$d %2$d %1$d %3$d %4$d %3$dH%5$d",
                    bend,
                    previous,
                    stop.middle(),
                    right + PADDING,
                    end));
            previous = stop.middle();
        }
        return Html.of("<path class=\"edge\" d=\"%s\" marker-end=\"url(#arrow)\"/>", path);
    }

    private int left(int column) {
        return column * (nodeWidth + COLUMN_GAP);
    }

    private static String label(Feature feature) {
        String name = feature.name();
        return name.length() <= LONGEST_LABEL ? name : name.substring(0, LONGEST_LABEL - 1) + "…";
    }
}
