package benchmarks;

import java.util.List;

/** The measurements of one variant. */
record Series(String variant, List<Double> values) {

    Series {
        values = values.stream().sorted().toList();
    }

    double median() {
        return (values.get((values.size() - 1) / 2) + values.get(values.size() / 2)) / 2;
    }

    double lowest() {
        return values.get(0);
    }

    double highest() {
        return values.get(values.size() - 1);
    }
}
