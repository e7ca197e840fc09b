package graph.slow;

import org.springframework.stereotype.Component;

@Component
class Connection {
    Connection(Runnable connect) {
        connect.run();
    }
}
