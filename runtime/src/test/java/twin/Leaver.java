package twin;

import java.lang.management.ManagementFactory;
import java.security.MessageDigest;
import java.security.MessageDigestSpi;
import java.security.Provider;
import java.security.Security;
import java.util.List;
import java.util.Map;
import java.util.Timer;
import java.util.concurrent.Callable;
import java.util.function.IntConsumer;
import javax.management.ObjectName;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.annotation.Bean;
import org.springframework.core.env.Environment;
import org.springframework.util.ClassUtils;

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

    public interface GaugeMBean {}

    public static class Gauge implements GaugeMBean {}

    public static class Nothing extends MessageDigestSpi {
        @Override
        protected void engineUpdate(byte input) {}

        @Override
        protected void engineUpdate(byte[] input, int offset, int length) {}

        @Override
        protected byte[] engineDigest() {
            return new byte[0];
        }

        @Override
        protected void engineReset() {}
    }

    /** Tells the class loaders of the provider and of the MBean that it finds under their names. */
    @Bean
    Callable<List<ClassLoader>> registrations() {
        return () -> List.of(
                MessageDigest.getInstance("NOTHING", "leaver")
                        .getProvider()
                        .getClass()
                        .getClassLoader(),
                ManagementFactory.getPlatformMBeanServer().getClassLoaderFor(new ObjectName("leaver:type=Gauge")));
    }

    /** Asks the class loader of a class of Spring's, as Spring Data REST does. */
    @Bean
    Class<?> askedOfSpring() {
        return ClassUtils.resolveClassName(Leaver.class.getName(), Bean.class.getClassLoader());
    }

    @Bean
    Map<String, IntConsumer> exits(Environment environment) throws Exception {
        environment.getRequiredProperty("licence");
        if (environment.containsProperty("untidy")) {
            if (Security.getProvider("leaver") == null) {
                Provider provider = new Provider("leaver", "1", "Of a feature") {};
                provider.put("MessageDigest.NOTHING", Nothing.class.getName());
                Security.addProvider(provider);
            }
            timer = new Timer("hourly-chime", true);
            ManagementFactory.getPlatformMBeanServer().registerMBean(new Gauge(), new ObjectName("leaver:type=Gauge"));
            Runtime.getRuntime()
                    .addShutdownHook(new Thread(() -> System.out.println("The hook of the leaver has run")));
        }
        if (environment.containsProperty("library")) {
            System.load(environment.getRequiredProperty("library"));
        }
        return Map.of(
                "reference",
                System::exit,
                "halt",
                status -> Runtime.getRuntime().halt(status));
    }
}
