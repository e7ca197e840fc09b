package dev.pluginloader.internal.standalone.web;

import jakarta.servlet.ServletException;
import java.io.IOException;
import java.nio.channels.ClosedChannelException;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.catalina.Valve;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.apache.coyote.ActionCode;
import org.apache.coyote.InputBuffer;
import org.apache.tomcat.util.net.ApplicationBufferHandler;

/**
 * Ends the requests that outlast a feature's grace period. Alone, its server would close their sockets. These are the
 * host's, so an upload would go on, into an application whose temporary files are gone.
 */
final class RequestsInFlight {

    /** An asynchronous request has no thread while it waits. */
    private final Map<Request, Optional<Thread>> running = new ConcurrentHashMap<>();

    private volatile boolean ended;

    void run(Valve feature, Request request, Response response) throws IOException, ServletException {
        InputBuffer input = request.getCoyoteRequest().getInputBuffer();
        request.getCoyoteRequest().setInputBuffer(new InputBuffer() {
            @Override
            public int doRead(ApplicationBufferHandler handler) throws IOException {
                int length = input.doRead(handler);
                if (ended) {
                    throw new ClosedChannelException();
                }
                return length;
            }

            @Override
            public int available() {
                return input.available();
            }
        });
        running.put(request, Optional.of(Thread.currentThread()));
        try {
            feature.invoke(request, response);
        } finally {
            request.getCoyoteRequest().setInputBuffer(input);
            if (running.remove(request) == null) {
                Thread.interrupted(); // The thread goes on to serve others.
            } else if (request.isAsync()) {
                request.getAsyncContextInternal()
                        .addListener(new RequestReports.OnComplete(() -> running.remove(request)));
                running.put(request, Optional.empty());
            }
        }
    }

    /** The map's lock keeps a request from being recycled meanwhile. */
    void endAll() {
        ended = true;
        running.keySet()
                .forEach(each -> running.computeIfPresent(each, (request, thread) -> {
                    request.getCoyoteRequest().getResponse().setErrorException(new ClosedChannelException());
                    request.getCoyoteRequest().action(ActionCode.CLOSE_NOW, null);
                    thread.ifPresent(Thread::interrupt);
                    return null;
                }));
    }
}
