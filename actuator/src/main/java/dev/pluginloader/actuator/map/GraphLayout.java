package dev.pluginloader.actuator.map;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * Places a dependency graph in columns, each node to the right of all that it depends on. An edge that skips a column
 * gets a thin lane there, so that it passes behind no node. Nodes without any edge fill a grid below.
 */
final class GraphLayout {

    static final int NODE_HEIGHT = 40;

    private static final int GAP = 12;
    private static final int LANE_HEIGHT = 2;

    private final Map<String, List<String>> dependencies;
    private final Map<String, Integer> columns = new LinkedHashMap<>();

    /** For each column, the middle of every node in it and of every lane that leads through it to a node. */
    private final List<Map<String, Integer>> middles = new ArrayList<>();

    private final Map<String, Place> places = new HashMap<>();
    private int height;

    /**
     * Lays out the graph.
     *
     * @param dependencies what each node depends on, each node after its dependencies
     * @param gridColumns how many nodes without edges stand side by side
     */
    GraphLayout(Map<String, List<String>> dependencies, int gridColumns) {
        this.dependencies = dependencies;
        Map<String, Integer> lastUse = new HashMap<>();
        dependencies.forEach((node, needed) -> {
            List<String> earlier = needed.stream().filter(columns::containsKey).toList();
            int column =
                    earlier.stream().mapToInt(name -> columnOf(name) + 1).max().orElse(0);
            columns.put(node, column);
            earlier.forEach(name -> lastUse.merge(name, column, Math::max));
        });
        int lastColumn = lastUse.values().stream().reduce(-1, Math::max);
        int[] heights = new int[lastColumn + 1];
        for (int column = 0; column <= lastColumn; column++) {
            heights[column] = fill(column, lastUse);
            height = Math.max(height, heights[column]);
        }
        for (int column = 0; column <= lastColumn; column++) {
            spread(column, heights[column]);
        }
        placeInGrid(
                dependencies.keySet().stream()
                        .filter(node -> !places.containsKey(node))
                        .toList(),
                gridColumns);
    }

    int height() {
        return height;
    }

    int columnCount() {
        return places.values().stream()
                .mapToInt(place -> place.column() + 1)
                .max()
                .orElse(0);
    }

    Place placeOf(String node) {
        return Objects.requireNonNull(places.get(node));
    }

    /** Returns an edge for each dependency of the node: the lanes on the way, and last the dependency itself. */
    List<List<Place>> edgesFrom(String node) {
        return neededBy(node)
                .map(needed -> {
                    List<Place> edge = new ArrayList<>();
                    for (int column = columnOf(node) - 1; column >= columnOf(needed); column--) {
                        edge.add(new Place(column, middleOf(needed, column)));
                    }
                    return edge;
                })
                .toList();
    }

    /** Stacks the nodes and lanes of a column, and returns its height. */
    private int fill(int column, Map<String, Integer> lastUse) {
        List<String> occupants = columns.keySet().stream()
                .filter(node -> columnOf(node) == column
                        ? column > 0 || lastUse.containsKey(node)
                        : columnOf(node) < column && column < lastUse.getOrDefault(node, 0))
                .sorted(Comparator.comparingDouble(node -> wantedMiddle(node, column)))
                .toList();
        Map<String, Integer> placed = new HashMap<>();
        int top = 0;
        for (String node : occupants) {
            boolean lane = columnOf(node) < column;
            int half = (lane ? LANE_HEIGHT : NODE_HEIGHT) / 2;
            placed.put(node, top + half);
            top += 2 * half + GAP;
        }
        middles.add(placed);
        return top;
    }

    /** Stretches a column to the height of the tallest, which keeps its edges from running steeply in one bundle. */
    private void spread(int column, int ownHeight) {
        middles.get(column).replaceAll((node, middle) -> middle * height / ownHeight);
        middles.get(column).forEach((node, middle) -> {
            if (columnOf(node) == column) {
                places.put(node, new Place(column, middle));
            }
        });
    }

    /** Sorting by the mean height of what they point to keeps edges from crossing much. */
    private double wantedMiddle(String node, int column) {
        Stream<String> targets = columnOf(node) < column ? Stream.of(node) : neededBy(node);
        return targets.mapToInt(target -> middleOf(target, column - 1))
                .average()
                .orElse(0);
    }

    private void placeInGrid(List<String> nodes, int gridColumns) {
        int top = height == 0 ? 0 : height + GAP;
        for (int i = 0; i < nodes.size(); i++) {
            int rowTop = top + i / gridColumns * (NODE_HEIGHT + GAP);
            places.put(nodes.get(i), new Place(i % gridColumns, rowTop + NODE_HEIGHT / 2));
            height = rowTop + NODE_HEIGHT + GAP;
        }
    }

    private Stream<String> neededBy(String node) {
        return dependencies.getOrDefault(node, List.of()).stream()
                .filter(needed -> columns.containsKey(needed) && columnOf(needed) < columnOf(node));
    }

    private int columnOf(String node) {
        return Objects.requireNonNull(columns.get(node));
    }

    private int middleOf(String node, int column) {
        return Objects.requireNonNull(middles.get(column).get(node));
    }

    /** A column, and the height in it of the middle of a node or lane. */
    record Place(int column, int middle) {}
}
