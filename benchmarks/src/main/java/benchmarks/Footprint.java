package benchmarks;

import harness.Server;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** What some applications cost together, each in a process of its own. It reads Linux's {@code /proc}. */
record Footprint(double startupCpuSeconds, double megabytes) {

    /** Memory is the proportional set size, which counts a shared page once, after each application has answered. */
    static Footprint of(List<Application> applications) throws IOException, InterruptedException {
        List<Server> servers = new ArrayList<>();
        try {
            double seconds = 0;
            for (Application application : applications) {
                Server server = application.serve();
                servers.add(server);
                seconds += cpuTimeOf(server).toMillis() / 1e3;
                application.visit(server);
            }
            double megabytes = 0;
            for (Server server : servers) {
                megabytes += Files.readAllLines(Path.of("/proc/" + server.pid() + "/smaps_rollup")).stream()
                                .filter(line -> line.startsWith("Pss:"))
                                .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
                                .sum()
                        * 1024
                        / 1e6;
            }
            return new Footprint(seconds, megabytes);
        } finally {
            for (Server server : servers) {
                server.close();
            }
        }
    }

    static Duration cpuTimeOf(Server server) {
        return ProcessHandle.of(server.pid())
                .flatMap(process -> process.info().totalCpuDuration())
                .orElseThrow();
    }
}
