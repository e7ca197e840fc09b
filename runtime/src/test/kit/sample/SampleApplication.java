package sample;

import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.boot.ApplicationArguments;
import org.springframework.boot.ApplicationRunner;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.web.server.ConfigurableWebServerFactory;
import org.springframework.boot.web.server.Ssl;
import org.springframework.boot.web.server.WebServerFactoryCustomizer;
import org.springframework.boot.web.servlet.ServletContextInitializer;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.core.env.Environment;
import org.springframework.core.env.MapPropertySource;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.context.request.async.DeferredResult;

/** The application behind every feature of {@code kit.StandaloneHost}. */
@SpringBootApplication(proxyBeanMethods = false)
@RestController
public class SampleApplication implements ApplicationRunner, DisposableBean, Greeter {

    private final ConfigurableApplicationContext context;
    private final Environment environment;
    private volatile String seenByRunnersJob;

    SampleApplication(ConfigurableApplicationContext context) throws IOException {
        this.context = context;
        this.environment = context.getEnvironment();
        Checkpoint.pass(environment, "constructor");
    }

    public static void main(String[] arguments) {
        if (List.of(arguments).contains("--helper-first")) {
            new SpringApplicationBuilder(Object.class)
                    .web(WebApplicationType.NONE)
                    .run()
                    .close();
        }
        if (List.of(arguments).contains("--web-child=" + Thread.currentThread().getName())) {
            new SpringApplicationBuilder(SampleApplication.class)
                    .child(Bare.class)
                    .web(WebApplicationType.SERVLET)
                    .run(arguments);
            return;
        }
        SpringApplication application = new SpringApplication(SampleApplication.class);
        application.addInitializers(SampleApplication::fetchRemoteProperties);
        if (List.of(arguments).contains("--own-location")) {
            application.setDefaultProperties(Map.of("spring.config.location", "classpath:/elsewhere.properties"));
        }
        application.run(arguments);
    }

    @EnableAutoConfiguration
    static class Bare {}

    /** Goes ahead of all other sources, as the client of a configuration server does. */
    private static void fetchRemoteProperties(ConfigurableApplicationContext context) {
        Binder.get(context.getEnvironment())
                .bind("sample.remote", Bindable.mapOf(String.class, String.class))
                .ifBound(remote -> context.getEnvironment()
                        .getPropertySources()
                        .addFirst(new MapPropertySource("remote", Map.copyOf(remote))));
    }

    @Bean
    @ConditionalOnProperty("sample.secured")
    static Object springSecurityFilterChain() {
        return new Object();
    }

    @Bean
    @ConditionalOnProperty("sample.tls-by-code")
    static WebServerFactoryCustomizer<ConfigurableWebServerFactory> tls() {
        return factory -> factory.setSsl(new Ssl());
    }

    @Bean
    @ConditionalOnProperty("sample.session-at-root")
    static ServletContextInitializer sessionAtRoot() {
        return context -> context.getSessionCookieConfig().setPath("/");
    }

    @GetMapping("/session")
    void session(HttpServletRequest request) {
        request.getSession();
    }

    @Override
    public void run(ApplicationArguments arguments) throws IOException {
        Checkpoint.pass(environment, "runner");
        if (environment.containsProperty("sample.job-reads")) {
            seenByRunnersJob = job(environment.getProperty("sample.job-reads"), WebApplicationType.NONE);
        }
    }

    @Override
    public void destroy() throws IOException {
        Checkpoint.pass(environment, "destroy");
    }

    @Override
    @GetMapping("/hello")
    public String hello() throws IOException {
        Checkpoint.pass(environment, "request");
        return "hello";
    }

    @GetMapping("/later")
    Callable<String> later() {
        return this::hello;
    }

    @GetMapping("/caller")
    String caller(HttpServletRequest request) {
        return request.getScheme() + " " + request.getRemoteAddr();
    }

    @GetMapping("/property")
    String property(@RequestParam String name) {
        return environment.getProperty(name, "unset");
    }

    /** Returns a property as a further application has it. */
    @GetMapping("/job")
    String job(@RequestParam String name, @RequestParam(defaultValue = "NONE") WebApplicationType web) {
        try (ConfigurableApplicationContext job = new SpringApplicationBuilder(Bare.class)
                .web(web)
                .run("--server.port=0", "--server.address=127.0.0.1")) {
            return job.getEnvironment().getProperty(name, "unset");
        }
    }

    @GetMapping("/runners-job")
    String runnersJob() {
        return seenByRunnersJob;
    }

    @GetMapping("/log")
    void log(@RequestParam String text) {
        Logger logger = LoggerFactory.getLogger("sample.orders.Till");
        MDC.put("traceId", "a".repeat(32));
        logger.debug("debug {}", text);
        logger.info("info {}", text);
        java.util.logging.Logger.getLogger(logger.getName()).fine("fine " + text);
        MDC.remove("traceId");
    }

    @GetMapping("/cookies")
    void cookies(@RequestParam String path, HttpServletResponse response) {
        Cookie cookie = new Cookie("a", "1");
        cookie.setPath(path);
        response.addCookie(cookie);
        response.addHeader("Set-Cookie", "b=2; Path=" + path);
    }

    @GetMapping({"/created", "/one"})
    ResponseEntity<Void> created(@RequestParam URI at) {
        return ResponseEntity.created(at).build();
    }

    @PostMapping("/upload")
    void upload(InputStream body) throws IOException {
        Checkpoint.pass(environment, "upload");
        try {
            body.readAllBytes();
        } catch (IOException ex) {
            Checkpoint.pass(environment, "broken");
            throw ex;
        }
    }

    @GetMapping("/never")
    DeferredResult<String> never(@RequestParam long millis) throws IOException {
        Checkpoint.pass(environment, "request");
        return new DeferredResult<>(millis);
    }

    @GetMapping("/quit")
    void quit() {
        new Thread(context::close).start();
    }
}
