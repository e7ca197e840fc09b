package dev.pluginloader.actuator.map;

import dev.pluginloader.Feature;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;

/**
 * The dependency graph as inline SVG. The nodes stand in a grid, each to the right of all that it depends on, and those
 * without any edge below. An edge that skips a column runs between two rows, so that it passes behind no node.
 */
final class GraphDrawing {

    private static final int PAGE_WIDTH = 1160;
    private static final int COLUMN_GAP = 56;
    private static final int NODE_HEIGHT = 40;
    private static final int ROW_HEIGHT = 60;
    private static final int PADDING = 10;
    private static final int CHARACTER_WIDTH = 8;
    private static final int SHORTEST_LABEL = 10;
    private static final int LONGEST_LABEL = 28;

    private final List<Feature> features;
    private final int nodeWidth;
    private final Map<String, Cell> cells = new HashMap<>();

    private record Cell(int column, int row) {}

    /** Takes each feature after those that it depends on. */
    GraphDrawing(List<Feature> features) {
        this.features = features;
        int characters =
                features.stream().mapToInt(feature -> label(feature).length()).reduce(SHORTEST_LABEL, Math::max);
        this.nodeWidth = characters * CHARACTER_WIDTH + 2 * PADDING;
        Map<Integer, Integer> heights = new HashMap<>();
        List<String> loose = new ArrayList<>();
        for (Feature feature : features) {
            int column =
                    cellsNeededBy(feature).mapToInt(cell -> cell.column() + 1).reduce(0, Math::max);
            if (column > 0
                    || features.stream().anyMatch(other -> other.dependsOn().contains(feature.name()))) {
                cells.put(feature.name(), new Cell(column, heights.merge(column, 1, Integer::sum) - 1));
            } else {
                loose.add(feature.name());
            }
        }
        int below = extent(Cell::row);
        int perRow = (PAGE_WIDTH + COLUMN_GAP) / left(1);
        for (int index = 0; index < loose.size(); index++) {
            cells.put(loose.get(index), new Cell(index % perRow, below + index / perRow));
        }
    }

    Html render() {
        if (features.isEmpty()) {
            return Html.of("<p>No feature is listed.</p>");
        }
        int width = left(extent(Cell::column)) - COLUMN_GAP + 4;
        return Html.of("""
                <svg width="%1$d" height="%2$d" viewBox="-2 -2 %1$d %2$d" role="img" aria-label="Dependency graph">
                <defs><marker id="arrow" markerWidth="8" markerHeight="8" refX="8" refY="4" orient="auto"
                markerUnits="userSpaceOnUse"><path d="M0 0L8 4L0 8z"/></marker></defs>
                %3$s</svg>""", width, extent(Cell::row) * ROW_HEIGHT, Html.each(features, this::node));
    }

    private Html node(Feature feature) {
        Cell cell = Objects.requireNonNull(cells.get(feature.name()));
        List<Cell> needed = cellsNeededBy(feature)
                .filter(other -> other.column() < cell.column())
                .toList();
        return Html.of(
                """
                <g class="node %1$s"><title>%2$s</title>%3$s<g transform="translate(%4$d %5$d)">
                <rect width="%6$d" height="%7$d" rx="6"/><text x="%8$d" y="17">%9$s</text>
                <text class="status" x="%8$d" y="32">%1$s</text></g></g>""",
                feature.status(),
                feature.name()
                        + (feature.dependsOn().isEmpty() ? "" : " needs " + String.join(", ", feature.dependsOn())),
                Html.each(needed, other -> edge(cell, other)),
                left(cell.column()),
                cell.row() * ROW_HEIGHT,
                nodeWidth,
                NODE_HEIGHT,
                PADDING,
                label(feature));
    }

    /** The lanes to the nodes of one row lie a little apart. */
    private Html edge(Cell from, Cell to) {
        int start = from.row() * ROW_HEIGHT + NODE_HEIGHT / 2;
        int end = to.row() * ROW_HEIGHT + NODE_HEIGHT / 2;
        int lane = to.row() * ROW_HEIGHT + NODE_HEIGHT + 4 * (1 + to.column() % 4);
        String curves = from.column() == to.column() + 1
                ? curve(to.column(), start, end)
                : curve(from.column() - 1, start, lane) + "H" + left(to.column() + 1) + curve(to.column(), lane, end);
        return Html.of(
                "<path class=\"edge\" d=\"M%d %d%s\" marker-end=\"url(#arrow)\"/>", left(from.column()), start, curves);
    }

    /** Crosses the gap to the right of a column, from one height to another. */
    private String curve(int column, int from, int to) {
        int side = left(column) + nodeWidth;
        int bend = side + (COLUMN_GAP + PADDING) / 2;
        return String.format(Locale.ROOT, "C%1$d %2$d %1$d %3$d %4$d %3$dH%5$d", bend, from, to, side + PADDING, side);
    }

    private Stream<Cell> cellsNeededBy(Feature feature) {
        return feature.dependsOn().stream().map(cells::get).filter(Objects::nonNull);
    }

    private int extent(ToIntFunction<Cell> axis) {
        return cells.values().stream().mapToInt(axis).max().orElse(-1) + 1;
    }

    private int left(int column) {
        return column * (nodeWidth + COLUMN_GAP);
    }

    private static String label(Feature feature) {
        String name = feature.name();
        return name.length() <= LONGEST_LABEL ? name : name.substring(0, LONGEST_LABEL - 1) + "…";
    }
}
