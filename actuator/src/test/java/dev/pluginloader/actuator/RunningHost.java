package dev.pluginloader.actuator;

import fixtures.host.Host;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The host of {@code application.yml}, on the real runtime and a real port. */
record RunningHost(ConfigurableApplicationContext context) implements AutoCloseable {

    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    static RunningHost start(WebApplicationType type, String... arguments) {
        return start(new SpringApplicationBuilder().web(type), arguments);
    }

    static RunningHost start(SpringApplicationBuilder builder, String... arguments) {
        return new RunningHost(builder.sources(Host.class).run(arguments));
    }

    HttpResponse<String> get(String path, String... headers) {
        return send("GET", path, headers);
    }

    JsonNode json(String path, String... headers) {
        return parse(get(path, headers).body());
    }

    /** Sends actuator requests to the management port, which is the server's unless a test has set another. */
    HttpResponse<String> send(String method, String path, String... headers) {
        String port = context.getEnvironment()
                .getProperty(path.startsWith("/actuator") ? "local.management.port" : "local.server.port");
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path))
                .method(method, HttpRequest.BodyPublishers.noBody());
        if (headers.length > 0) {
            request.headers(headers);
        }
        return HTTP.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString())
                .join();
    }

    static JsonNode parse(String json) {
        return JsonMapper.shared().readTree(json);
    }

    static JsonNode named(String name, JsonNode entries) {
        return entries.valueStream()
                .filter(entry -> entry.path("name").asString().equals(name))
                .findFirst()
                .orElseThrow(() -> new AssertionError("No '" + name + "' in " + entries));
    }

    @Override
    public void close() {
        context.close();
    }
}
