package benchmarks;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.springframework.boot.SpringApplication;
import org.springframework.context.ConfigurableApplicationContext;

/** A host bean calls a service that it was autowired with. JMH runs this on the class path of an application. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(1)
@SuppressWarnings("NullAway.Init") // JMH calls the set-up method first.
public class CallBenchmark {

    private static final String MAIN_CLASS = "benchmark.main";

    private ConfigurableApplicationContext context;
    private IntUnaryOperator caller;
    private int value;

    static double nanosPerCall(Application application) throws IOException, InterruptedException {
        String classPath = application.classPath()
                + File.pathSeparator
                + Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                        .map(entry -> Path.of(entry).toAbsolutePath().toString())
                        .collect(Collectors.joining(File.pathSeparator));
        application
                .tools()
                .java(
                        application.project(),
                        "-cp",
                        classPath,
                        "-D" + MAIN_CLASS + "=" + application.mainClass(),
                        "-Duser.language=en")
                .with("org.openjdk.jmh.Main", "-foe", "true", "-rf", "csv", "-rff", "call.csv")
                .run();
        String result =
                Files.readAllLines(application.project().resolve("call.csv")).get(1);
        return Double.parseDouble(result.split(",", -1)[4]);
    }

    @Setup
    public void start() throws ClassNotFoundException {
        context = SpringApplication.run(
                Class.forName(System.getProperty(MAIN_CLASS)),
                "--spring.profiles.active=call",
                "--spring.main.web-application-type=none");
        caller = context.getBean("caller", IntUnaryOperator.class);
    }

    @TearDown
    public void stop() {
        context.close();
    }

    @Benchmark
    public int call() {
        return caller.applyAsInt(value++);
    }
}
