package dev.pluginloader.actuator.map;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pluginloader.actuator.map.GraphLayout.Place;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class GraphLayoutTests {

    @ParameterizedTest
    @MethodSource("seeds")
    void noNodeCoversAnotherOrAnEdgeAndEveryEdgeArrives(int seed) {
        Map<String, List<String>> graph = randomGraph(new Random(seed));
        GraphLayout layout = new GraphLayout(graph, 6);

        graph.forEach((node, needed) -> {
            Place place = layout.placeOf(node);
            List<List<Place>> edges = layout.edgesFrom(node);
            assertThat(place.middle() + GraphLayout.NODE_HEIGHT / 2).isLessThanOrEqualTo(layout.height());
            assertThat(graph.keySet())
                    .filteredOn(other -> near(layout.placeOf(other), place, GraphLayout.NODE_HEIGHT))
                    .containsExactly(node);
            assertThat(edges)
                    .map(edge -> edge.get(edge.size() - 1))
                    .isEqualTo(needed.stream().map(layout::placeOf).toList());
            edges.stream()
                    .flatMap(edge -> edge.subList(0, edge.size() - 1).stream())
                    .forEach(lane -> assertThat(graph.keySet())
                            .noneMatch(other -> near(layout.placeOf(other), lane, GraphLayout.NODE_HEIGHT / 2)));
        });
    }

    @Test
    void leavesOutADependencyThatIsNotListed() {
        assertThat(new GraphLayout(Map.of("shop", List.of("elsewhere")), 6).edgesFrom("shop"))
                .isEmpty();
    }

    static IntStream seeds() {
        return IntStream.range(0, 20);
    }

    private static boolean near(Place one, Place other, int distance) {
        return one.column() == other.column() && Math.abs(one.middle() - other.middle()) <= distance;
    }

    private static Map<String, List<String>> randomGraph(Random random) {
        Map<String, List<String>> graph = new LinkedHashMap<>();
        for (int i = 0; i < 50; i++) {
            graph.put(
                    "f" + i,
                    i == 0
                            ? List.of()
                            : random.ints(random.nextInt(3), 0, i)
                                    .distinct()
                                    .mapToObj(n -> "f" + n)
                                    .toList());
        }
        return graph;
    }
}
