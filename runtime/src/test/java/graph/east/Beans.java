package graph.east;

import graph.Graph;
import org.springframework.context.annotation.Configuration;

@Configuration(proxyBeanMethods = false)
class Beans extends Graph.Nodes {
    Beans() {
        super("east");
    }
}
