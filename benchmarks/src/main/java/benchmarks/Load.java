package benchmarks;

import harness.Server;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/**
 * Sends requests to a feature's controller. Bare sockets leave most of a small machine to the server. The servers stay
 * up and take short turns, since a shared machine's speed changes within the time that one takes to warm up.
 */
final class Load implements AutoCloseable {

    private static final int CONNECTIONS = 4;
    private static final int WARM_UP_SECONDS = 90;
    private static final Duration TURN = Duration.ofSeconds(1);

    private static final String BODY = "\r\n\r\nnext: 42";

    private final Options options;
    private final Map<Application, Server> servers = new HashMap<>();
    private final ExecutorService clients = Executors.newFixedThreadPool(CONNECTIONS);

    Load(Options options) {
        this.options = options;
    }

    /** One second of load, and the CPU time that the server's process took for each request of it. */
    record Turn(double requestsPerSecond, double cpuMicros) {}

    Turn turn(Application application) throws Exception {
        String path = application.paths().get(0);
        Server server = servers.get(application);
        if (server == null) {
            server = application
                    .variant("served", List.of("--server.tomcat.max-keep-alive-requests=-1"))
                    .serve();
            servers.put(application, server);
            answers(server.port(), path, Duration.ofSeconds(options.scaled(WARM_UP_SECONDS)));
        }
        Duration before = Footprint.cpuTimeOf(server);
        long answers = answers(server.port(), path, TURN);
        return new Turn(
                (double) answers / TURN.toSeconds(),
                Footprint.cpuTimeOf(server).minus(before).toNanos() / 1e3 / answers);
    }

    private long answers(int port, String path, Duration time) throws Exception {
        byte[] request = ("GET " + path + " HTTP/1.1\r\nHost: localhost\r\n\r\n").getBytes(StandardCharsets.US_ASCII);
        long until = System.nanoTime() + time.toNanos();
        Callable<Long> client = () -> countAnswers(port, request, until);
        long answers = 0;
        for (Future<Long> count : clients.invokeAll(Collections.nCopies(CONNECTIONS, client))) {
            answers += count.get();
        }
        return answers;
    }

    @Override
    public void close() throws IOException {
        clients.shutdownNow();
        for (Server server : servers.values()) {
            server.close();
        }
    }

    private static long countAnswers(int port, byte[] request, long until) throws IOException {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
            socket.setTcpNoDelay(true);
            socket.setSoTimeout(30_000);
            byte[] buffer = new byte[1024];
            long answers = 0;
            while (System.nanoTime() < until) {
                socket.getOutputStream().write(request);
                readAnswer(socket.getInputStream(), buffer);
                answers++;
            }
            return answers;
        }
    }

    private static void readAnswer(InputStream input, byte[] buffer) throws IOException {
        String answer = "";
        while (!answer.endsWith(BODY)) {
            int length = input.read(buffer);
            if (length < 0) {
                throw new EOFException("The server closed the connection after: " + answer);
            }
            answer += new String(buffer, 0, length, StandardCharsets.US_ASCII);
        }
    }
}
