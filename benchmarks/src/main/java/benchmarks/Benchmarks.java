package benchmarks;

import harness.ProjectUnderTest;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Measures the chosen rows and prints a Markdown table. Progress goes to standard error. */
public final class Benchmarks {

    private Benchmarks() {}

    public static void main(String[] arguments) throws Exception {
        if (List.of(arguments).contains("--help")) {
            System.out.println(Options.USAGE);
            return;
        }
        Options options;
        try {
            options = Options.parse(List.of(arguments));
        } catch (IllegalArgumentException e) {
            System.err.println(e.getMessage() + "\n\n" + Options.USAGE);
            System.exit(2);
            return;
        }
        Applications applications =
                Applications.in(new ProjectUnderTest(Path.of("").toAbsolutePath()), options);
        Rounds rounds = new Rounds(options);
        List<String> table = new ArrayList<>();
        for (Row row : options.rows()) {
            System.err.println("== " + row.id());
            List<String> lines = row.measure(applications, rounds).markdown(row);
            lines.forEach(System.err::println);
            table.addAll(lines);
        }
        System.out.printf(
                "%nJDK %s, %s %s, %d cores, %d repetitions%s%n%n%s%n%s%n",
                Runtime.version(),
                System.getProperty("os.name"),
                System.getProperty("os.arch"),
                Runtime.getRuntime().availableProcessors(),
                options.repetitions(),
                options.smoke() ? ", smoke test" : "",
                Comparison.HEADER,
                String.join("\n", table));
    }
}
