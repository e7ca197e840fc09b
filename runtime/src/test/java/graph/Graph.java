package graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.annotation.Bean;
import org.springframework.context.support.GenericApplicationContext;

/** A random graph without cycles, over the beans of a host and its features. Each bean pulls those it needs. */
public final class Graph {

    public static final List<String> FEATURES = List.of("north", "east", "south", "west");

    private final Map<String, List<String>> needs = new HashMap<>();
    private final List<String> created = new CopyOnWriteArrayList<>();
    private final CountDownLatch starting = new CountDownLatch(FEATURES.size());

    public Graph(long seed) {
        Random random = new Random(seed);
        List<String> beans = Stream.concat(Stream.of("host"), FEATURES.stream())
                .flatMap(owner -> Stream.of(".a", ".b", ".c").map(owner::concat))
                .collect(Collectors.toCollection(ArrayList::new));
        Collections.shuffle(beans, random);
        for (int i = 0; i < beans.size(); i++) {
            List<String> earlier = new ArrayList<>(beans.subList(0, i));
            Collections.shuffle(earlier, random);
            needs.put(beans.get(i), earlier.subList(0, Math.min(i, random.nextInt(4))));
        }
    }

    /** Makes each of some beans need the next, and the last the first. */
    public void addCycle(String... beans) {
        for (int i = 0; i < beans.length; i++) {
            needs.put(beans[i], List.of(beans[(i + 1) % beans.length]));
        }
    }

    public Set<String> beans() {
        return needs.keySet();
    }

    public List<String> created() {
        return created;
    }

    /** No feature goes on before all are creating a bean, so that they reach for the others at the same moment. */
    private String create(String bean, BeanFactory factory) {
        starting.countDown();
        assertThatCode(starting::await).doesNotThrowAnyException();
        needs.get(bean).forEach(needed -> assertThat(factory.getBean(needed)).isEqualTo(needed));
        created.add(bean);
        return bean;
    }

    /** The three beans of one feature. */
    public abstract static class Nodes {
        private final String owner;

        @Autowired
        private Graph graph;

        @Autowired
        private BeanFactory factory;

        protected Nodes(String owner) {
            this.owner = owner;
        }

        @Bean
        String a() {
            return graph.create(owner + ".a", factory);
        }

        @Bean
        String b() {
            return graph.create(owner + ".b", factory);
        }

        @Bean
        String c() {
            return graph.create(owner + ".c", factory);
        }
    }

    public void addTo(GenericApplicationContext host) {
        host.registerBean(Graph.class, () -> this);
        Stream.of("host.a", "host.b", "host.c")
                .forEach(bean -> host.registerBean(bean, String.class, () -> create(bean, host)));
    }
}
