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
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** Sends requests to a feature's controller. Bare sockets leave most of a small machine to the server. */
final class Load {

    private static final int CONNECTIONS = 4;
    private static final int WARM_UP_SECONDS = 40;
    private static final int MEASURED_SECONDS = 10;
    private static final byte[] REQUEST =
            "GET /f000 HTTP/1.1\r\nHost: localhost\r\n\r\n".getBytes(StandardCharsets.US_ASCII);
    private static final String BODY = "\r\n\r\nnext: 42";

    private Load() {}

    static double requestsPerSecond(Application application, Options options) throws Exception {
        Duration warmUp = Duration.ofSeconds(options.scaled(WARM_UP_SECONDS));
        Duration measured = Duration.ofSeconds(options.scaled(MEASURED_SECONDS));
        ExecutorService clients = Executors.newFixedThreadPool(CONNECTIONS);
        try (Server server = application
                .variant("served", List.of("--server.tomcat.max-keep-alive-requests=-1"))
                .serve()) {
            int port = server.port();
            long from = System.nanoTime() + warmUp.toNanos();
            Callable<Long> client = () -> countAnswers(port, from, from + measured.toNanos());
            long answers = 0;
            for (Future<Long> count : clients.invokeAll(Collections.nCopies(CONNECTIONS, client))) {
                answers += count.get();
            }
            return (double) answers / measured.toSeconds();
        } finally {
            clients.shutdownNow();
        }
    }

    private static long countAnswers(int port, long from, long until) throws IOException {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
            socket.setTcpNoDelay(true);
            socket.setSoTimeout(30_000);
            byte[] buffer = new byte[1024];
            long answers = 0;
            for (long now = System.nanoTime(); now < until; now = System.nanoTime()) {
                socket.getOutputStream().write(REQUEST);
                readAnswer(socket.getInputStream(), buffer);
                answers += now >= from ? 1 : 0;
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
