package dev.pluginloader.internal.standalone.web;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.springframework.core.env.Environment;

/**
 * Bounds the threads that one feature holds of the host's Tomcat. As many requests run at once as in a Tomcat of its own.
 * Further ones wait for their turn, or for the feature's start, up to a number and for a time.
 */
final class Bulkhead {

    private static final int MAX_WAITING = 1000;
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(30);

    private final Semaphore running;
    private final Semaphore waiting = new Semaphore(MAX_WAITING);

    Bulkhead(Environment host) {
        int threads = host.getProperty("server.tomcat.threads.max", Integer.class, 200);
        boolean virtual = host.getProperty("spring.threads.virtual.enabled", Boolean.class, false)
                && Runtime.version().feature() >= 21;
        running = new Semaphore(virtual || threads <= 0 ? Integer.MAX_VALUE : threads, true);
    }

    /** The future completes by the start-up timeout. */
    void awaitStart(CompletableFuture<Boolean> start) {
        if (waiting.tryAcquire()) {
            try {
                start.join();
            } finally {
                waiting.release();
            }
        }
    }

    /** Returns whether the request may run, in which case {@link #leave} must follow. */
    boolean enter() {
        if (running.tryAcquire()) {
            return true;
        }
        if (!waiting.tryAcquire()) {
            return false;
        }
        try {
            return running.tryAcquire(LONGEST_WAIT.toSeconds(), TimeUnit.SECONDS);
        } catch (InterruptedException ex) {
            Thread.currentThread().interrupt();
            return false;
        } finally {
            waiting.release();
        }
    }

    void leave() {
        running.release();
    }
}
