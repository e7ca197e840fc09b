package benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Measures variants in alternation, so that a drift of the machine hits them alike. */
record Rounds(Options options) {

    /** Returns rounds for measurements that are short enough to take more of. */
    Rounds times(int factor) {
        return new Rounds(
                new Options(options.rows(), options.repetitions() * factor, options.reuse(), options.smoke()));
    }

    Comparison compare(String unit, Measurement<Double> measurement, Application... variants) throws Exception {
        return Comparison.of(unit, take(measurement, variants), Double::doubleValue, variants);
    }

    /** Returns the measurements of each variant. Each round starts with another variant. */
    <T> List<List<T>> take(Measurement<T> measurement, Application... variants) throws Exception {
        List<List<T>> values =
                Stream.<List<T>>generate(ArrayList::new).limit(variants.length).toList();
        for (int round = 0; round < options.repetitions(); round++) {
            for (int turn = 0; turn < variants.length; turn++) {
                int variant = (round + turn) % variants.length;
                T value = measurement.of(variants[variant]);
                System.err.printf("%d/%d %s: %s%n", round + 1, options.repetitions(), variants[variant].name(), value);
                values.get(variant).add(value);
            }
        }
        return values;
    }

    interface Measurement<T> {

        T of(Application application) throws Exception;
    }
}
