package twin;

import java.security.Provider;
import java.security.Security;
import java.util.Map;
import java.util.Timer;
import java.util.function.IntConsumer;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.annotation.Bean;
import org.springframework.core.env.Environment;

/** An application that would end its process, with a main method as Java 25 allows it. */
class Leaver {

    static Timer timer;

    void main() {
        try {
            new SpringApplicationBuilder(Leaver.class)
                    .web(WebApplicationType.NONE)
                    .profiles("live")
                    .run();
        } catch (RuntimeException failed) {
            System.exit(2);
        }
    }

    @Bean
    Map<String, IntConsumer> exits(Environment environment) {
        environment.getRequiredProperty("licence");
        if (environment.containsProperty("untidy")) {
            Security.addProvider(new Provider("leaver", "1", "Of a feature") {});
            timer = new Timer("hourly-chime", true);
        }
        return Map.of(
                "reference",
                System::exit,
                "halt",
                status -> Runtime.getRuntime().halt(status));
    }
}
