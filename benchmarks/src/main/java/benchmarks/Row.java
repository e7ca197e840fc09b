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

/** The rows of the table in docs/performance.md. The first variant of each comparison is its baseline. */
enum Row {
    STARTUP("at most 1.00") {
        @Override
        Comparison measure(Applications applications, Rounds rounds) throws Exception {
            Application features = applications.features(STANDARD);
            return rounds.compare(
                    "ms",
                    Application::startupMillis,
                    applications.flat(STANDARD),
                    features,
                    features.parallel(),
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
    REQUESTS("at least 0.97") {
        @Override
        Comparison measure(Applications applications, Rounds rounds) throws Exception {
            try (Load load = new Load(rounds.options())) {
                return rounds.times(5)
                        .compare(
                                "requests/s",
                                load::requestsPerSecond,
                                applications.flat(STANDARD),
                                applications.features(STANDARD),
                                applications.modulith(STANDARD));
            }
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
    COMPILE("at most 1.25") {
        @Override
        Comparison measure(Applications applications, Rounds rounds) throws Exception {
            return rounds.compare(
                    "ms",
                    Application::cleanCompileMillis,
                    applications.flat(COMPILED),
                    applications.gitFeatures(COMPILED, false));
        }
    },
    NOOP("at most 1.20") {
        @Override
        Comparison measure(Applications applications, Rounds rounds) throws Exception {
            return rounds.compare(
                    "ms",
                    Application::idleCompileMillis,
                    applications.flat(COMPILED),
                    applications.gitFeatures(COMPILED, true));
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
            int features = hosts[i].shape().features();
            series.add(new Series(
                    features + " features",
                    starts.get(i).stream()
                            .map(start -> (figure.applyAsDouble(start) - empty) / features)
                            .toList()));
        }
        return Comparison.of(unit, series);
    }
}
