package benchmarks;

import static benchmarks.Shape.COMPILED;
import static benchmarks.Shape.EMPTY;
import static benchmarks.Shape.LARGE;
import static benchmarks.Shape.STANDARD;
import static benchmarks.Shape.WAITING;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;

/** The rows of the table in benchmarks/README.md. The first variant of each comparison is its baseline. */
enum Row {
    STARTUP("at most 0.90") {
        @Override
        Comparison measure(Applications applications, Rounds rounds) throws Exception {
            return rounds.compare(
                    "ms", Application::startupMillis, applications.flat(STANDARD), applications.features(STANDARD));
        }
    },

    PEERS("none") {
        @Override
        Comparison measure(Applications applications, Rounds rounds) throws Exception {
            return rounds.compare(
                    "ms",
                    Application::startupMillis,
                    applications.flat(STANDARD),
                    applications.features(STANDARD).parallel(),
                    applications.modulith(STANDARD));
        }
    },
    PARALLEL("at most 0.62") {
        @Override
        Comparison measure(Applications applications, Rounds rounds) throws Exception {
            return rounds.compare(
                    "ms",
                    Application::startupMillis,
                    applications.flat(WAITING),
                    applications.features(WAITING).parallel());
        }
    },
    DISABLED("at most 1.03, no feature class loaded") {
        @Override
        Comparison measure(Applications applications, Rounds rounds) throws Exception {
            Application disabled = applications.features(STANDARD).allDisabled();
            return rounds.compare(
                            "ms",
                            Application::startupMillis,
                            applications.features(EMPTY),
                            disabled,
                            applications.flat(EMPTY))
                    .and(Comparison.of(
                            "classes",
                            List.of(new Series("feature classes loaded", List.of(disabled.loadedFeatureClasses())))));
        }
    },
    CALL("1.00") {
        @Override
        Comparison measure(Applications applications, Rounds rounds) throws Exception {
            return rounds.compare(
                    "ns", CallBenchmark::nanosPerCall, applications.flat(STANDARD), applications.features(STANDARD));
        }
    },
    REQUESTS("CPU time at most 1.03") {
        @Override
        Comparison measure(Applications applications, Rounds rounds) throws Exception {
            Application flat = applications.flat(STANDARD);
            String path = "/" + flat.name(); // Where the standalone one is served.
            Application[] servers = {
                flat.under(path),
                applications.features(STANDARD).under(path),
                applications.standalone("standalone-flat", List.of(flat), false)
            };
            try (Load load = new Load(rounds.options())) {
                List<List<Load.Turn>> turns = rounds.times(5).take(load::turn, servers);
                return Comparison.of("us of CPU time", turns, Load.Turn::cpuMicros, servers)
                        .and(Comparison.of("requests/s", turns, Load.Turn::requestsPerSecond, servers));
            }
        }
    },

    STANDALONE("memory at most 0.23, CPU time at most 0.31") {
        @Override
        Comparison measure(Applications applications, Rounds rounds) throws Exception {
            List<Application> services = applications.services();
            Application host = applications.standalone("standalone", services, false);
            Application alone = services.get(0).variant("and the others, alone", List.of());
            List<List<Footprint>> taken =
                    rounds.take(variant -> Footprint.of(variant.equals(host) ? List.of(host) : services), alone, host);
            return Comparison.of("MB", taken, Footprint::megabytes, alone, host)
                    .and(Comparison.of("s of CPU time", taken, Footprint::startupCpuSeconds, alone, host));
        }
    },

    WARS("memory below 0.42, CPU time below 0.39") {
        @Override
        Comparison measure(Applications applications, Rounds rounds) throws Exception {
            Application[] hosts = {
                applications.wars(applications.services()),
                applications.standalone("standalone", applications.services(), false)
            };
            List<List<Footprint>> taken = rounds.take(host -> Footprint.of(List.of(host)), hosts);
            return Comparison.of("MB", taken, Footprint::megabytes, hosts)
                    .and(Comparison.of("s of CPU time", taken, Footprint::startupCpuSeconds, hosts));
        }
    },
    LAZY("at most 1.05") {
        @Override
        Comparison measure(Applications applications, Rounds rounds) throws Exception {
            List<Application> services = applications.services();
            Application lazy = applications.standalone("lazy", services, true);
            Application floor = lazy.disabling(services.stream().map(Application::name));
            return rounds.compare("ms", Application::startupMillis, applications.features(EMPTY), lazy, floor);
        }
    },

    ARCHIVE("six applications at most 0.85") {
        @Override
        Comparison measure(Applications applications, Rounds rounds) throws Exception {
            Application merged = applications.features(STANDARD);
            Application standalone = applications.standalone("standalone", applications.services(), false);
            return rounds.compare("ms", Application::startupMillis, merged, merged.archived())
                    .and(rounds.compare(
                            "ms",
                            Application::startupMillis,
                            standalone,
                            standalone.archived(),
                            standalone.parallel()));
        }
    },
    HEAP("at most 1.15") {
        @Override
        Comparison measure(Applications applications, Rounds rounds) throws Exception {
            return rounds.compare(
                    "MB",
                    Application::heapMegabytes,
                    applications.flat(STANDARD),
                    applications.features(STANDARD),
                    applications.modulith(STANDARD));
        }
    },
    COMPILE("at most 1.35; locked 1.20") {
        @Override
        Comparison measure(Applications applications, Rounds rounds) throws Exception {
            return rounds.compare(
                    "ms",
                    Application::cleanCompileMillis,
                    applications.flat(COMPILED),
                    applications.gitFeatures(COMPILED, false),
                    applications.gitFeatures(COMPILED, true));
        }
    },
    NOOP("at most 1.15") {
        @Override
        Comparison measure(Applications applications, Rounds rounds) throws Exception {
            return rounds.compare(
                    "ms",
                    Application::idleCompileMillis,
                    applications.flat(COMPILED),
                    applications.gitFeatures(COMPILED, true));
        }
    },
    GRADLE("clean at most 1.40") {
        @Override
        Comparison measure(Applications applications, Rounds rounds) throws Exception {
            try (GradleBuilds gradle = applications.gradle()) {
                Application flat = gradle.prepare(applications.flat(COMPILED), false);
                Application host = gradle.prepare(applications.gitFeatures(COMPILED, true), true);
                return rounds.compare("ms, clean", gradle::cleanCompileMillis, flat, host)
                        .and(rounds.compare("ms, nothing to do", gradle::idleCompileMillis, flat, host));
            }
        }
    },
    SCALE("at most 1.20") {
        @Override
        Comparison measure(Applications applications, Rounds rounds) throws Exception {
            Application[] hosts = {
                applications.features(EMPTY), applications.features(STANDARD), applications.features(LARGE)
            };
            List<List<Application.Start>> starts = rounds.take(Application::start, hosts);
            return perFeature("ms a feature", hosts, starts, Application.Start::millis)
                    .and(perFeature("MB a feature", hosts, starts, Application.Start::heapMegabytes));
        }
    };

    private final String target;

    Row(String target) {
        this.target = target;
    }

    abstract Comparison measure(Applications applications, Rounds rounds) throws Exception;

    String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    String target() {
        return target;
    }

    /** Takes off what the empty host costs, which would otherwise flatter the larger application. */
    private static Comparison perFeature(
            String unit,
            Application[] hosts,
            List<List<Application.Start>> starts,
            ToDoubleFunction<Application.Start> figure) {
        double empty =
                new Series("", starts.get(0).stream().map(figure::applyAsDouble).toList()).median();
        List<Series> series = new ArrayList<>();
        for (int i = 1; i < hosts.length; i++) {
            int features = hosts[i].paths().size();
            series.add(new Series(
                    features + " features",
                    starts.get(i).stream()
                            .map(start -> (figure.applyAsDouble(start) - empty) / features)
                            .toList()));
        }
        return Comparison.of(unit, series);
    }
}
