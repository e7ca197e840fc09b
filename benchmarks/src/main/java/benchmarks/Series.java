package benchmarks;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The measurements of one variant, in the order of the rounds. */
record Series(String variant, List<Double> values) {

    double median() {
        List<Double> sorted = values.stream().sorted().toList();
        return (sorted.get((sorted.size() - 1) / 2) + sorted.get(sorted.size() / 2)) / 2;
    }

    /** The values between which the true median lies 19 times in 20, whatever their distribution. Six are the least for that. */
    Optional<Series> likelyMedians() {
        int count = values.size();
        int cut = (int) Math.floor((count - 1) / 2.0 - 0.98 * Math.sqrt(count));
        return cut < 0
                ? Optional.empty()
                : Optional.of(
                        new Series(variant, values.stream().sorted().toList().subList(cut, count - cut)));
    }

    double lowest() {
        return Collections.min(values);
    }

    double highest() {
        return Collections.max(values);
    }

    /** Returns the ratio within each round, which a drift of the machine leaves alone. */
    Series dividedBy(Series baseline) {
        return new Series(
                variant,
                IntStream.range(0, values.size())
                        .mapToObj(round -> values.get(round) / baseline.values.get(round))
                        .toList());
    }
}
