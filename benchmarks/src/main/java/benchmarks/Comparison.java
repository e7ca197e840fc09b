package benchmarks;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Lines of the result table. */
record Comparison(List<Line> lines) {

    static final String HEADER =
            "| Row | Variant | Median | Lowest to highest | Ratio | Paired | Target |\n|---|---|---|---|---|---|---|";

    /** Compares each variant with the first. */
    static Comparison of(String unit, List<Series> variants) {
        Series baseline = variants.get(0);
        return new Comparison(IntStream.range(0, variants.size())
                .mapToObj(i -> new Line(
                        variants.get(i),
                        unit,
                        i == 0 ? "" : twoDecimals(variants.get(i).median() / baseline.median()),
                        i == 0 ? "" : paired(variants.get(i).dividedBy(baseline))))
                .toList());
    }

    /** Compares one figure of each variant's measurements. */
    static <T> Comparison of(String unit, List<List<T>> values, ToDoubleFunction<T> figure, Application... variants) {
        return of(
                unit,
                IntStream.range(0, variants.length)
                        .mapToObj(i -> new Series(
                                variants[i].name(),
                                values.get(i).stream()
                                        .map(figure::applyAsDouble)
                                        .toList()))
                        .toList());
    }

    private static String paired(Series ratios) {
        return twoDecimals(ratios.median())
                + ratios.likelyMedians()
                        .map(range ->
                                " (%s to %s)".formatted(twoDecimals(range.lowest()), twoDecimals(range.highest())))
                        .orElse("");
    }

    private static String twoDecimals(double ratio) {
        return String.format(Locale.ROOT, "%.2f", ratio);
    }

    Comparison and(Comparison other) {
        return new Comparison(
                Stream.concat(lines.stream(), other.lines.stream()).toList());
    }

    List<String> markdown(Row row) {
        return IntStream.range(0, lines.size())
                .mapToObj(i -> lines.get(i).markdown(i == 0 ? row.id() : "", i == 0 ? row.target() : ""))
                .toList();
    }

    record Line(Series series, String unit, String ratio, String paired) {

        String markdown(String row, String target) {
            return "| %s | %s | %s %s | %s to %s | %s | %s | %s |"
                    .formatted(
                            row,
                            series.variant(),
                            rounded(series.median()),
                            unit,
                            rounded(series.lowest()),
                            rounded(series.highest()),
                            ratio,
                            paired,
                            target);
        }

        private static String rounded(double value) {
            return BigDecimal.valueOf(value)
                    .round(new MathContext(4))
                    .stripTrailingZeros()
                    .toPlainString();
        }
    }
}
