package dev.pluginloader.internal.standalone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.pluginloader.Feature;
import dev.pluginloader.FeatureStatus;
import dev.pluginloader.internal.contract.PrivatePaths;
import dev.pluginloader.internal.plan.Descriptor;
import dev.pluginloader.internal.shared.classpath.ClassPathView;
import dev.pluginloader.internal.standalone.loader.FeatureClassPath;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.ref.WeakReference;
import java.net.URL;
import java.net.URLClassLoader;
import java.net.URLConnection;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.Security;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import javax.imageio.spi.IIORegistry;
import javax.imageio.spi.ImageInputStreamSpi;
import kit.StandaloneHost;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.jmx.access.MBeanProxyFactoryBean;
import org.springframework.jndi.support.SimpleJndiBeanFactory;
import org.springframework.util.FileSystemUtils;
import org.springframework.util.function.ThrowingSupplier;
import twin.Twin;

/**
 * One application as {@code red} and {@code blue} with own jars, and as {@code grey} in the host's class loader. The host has
 * the same classes and the same H2 on its class path.
 */
class IsolationTests {

    @TempDir
    static Path folder;

    private static StandaloneHost host;

    @BeforeAll
    static void start() throws Exception {
        host = new StandaloneHost(folder)
                .file("blue", "files/messages.properties", "who=blue")
                .file("grey", "messages.properties", "who=grey")
                .file(
                        "grey",
                        "application.properties",
                        "spring.datasource.url=jdbc:h2:mem:shop;MODE=MySQL",
                        "audit.url=jdbc:h2:mem:audit")
                .file(
                        "red",
                        "files/META-INF/spring.factories",
                        "org.springframework.boot.EnvironmentPostProcessor=twin.Twin$Towns")
                .file("red", "files/META-INF/services/javax.imageio.spi.ImageInputStreamSpi", "twin.Twin$Images");
        for (String name : List.of("red", "blue")) {
            host.file(name, "files/own.properties", "who=" + name)
                    .file(name, "files/META-INF/services/io.micrometer.context.ThreadLocalAccessor", "twin.Twin$Users")
                    .feature(name);
            pack(folder, name);
        }
        host.feature("grey", "properties.audit.url=jdbc:h2:mem:audit").start();
    }

    @AfterAll
    static void stop() throws IOException {
        host.close();
    }

    @Test
    void staticFieldsAndDatabasesAreTheFeaturesOwnAndFreshAfterARestart() throws Exception {
        assertThat(List.of(ask("red", "calls"), ask("blue", "calls"), ask("red", "rows"), ask("blue", "rows")))
                .containsOnly(1);
        assertThat(List.of(ask("red", "driver"), ask("blue", "driver"))).containsOnly(true);
        ConfigurableApplicationContext parent =
                (ConfigurableApplicationContext) contextOf("red").getParent();
        assertThat(imagePlugins()).containsOnlyOnce("twin");

        host.manager().stop("red");
        assertThat(parent.isActive()).isFalse();
        assertThat(imagePlugins()).doesNotContain("twin");
        host.manager().start("red");

        assertThat(List.of(ask("red", "calls"), ask("red", "rows"))).containsOnly(1);
        assertThat(List.of(ask("blue", "calls"), ask("blue", "rows"))).containsOnly(2);
    }

    @Test
    void eachFindsItsOwnFilesAndFactories() throws Exception {
        assertThat(List.of(ask("red", "bundle"), ask("blue", "bundle"))).containsExactly("red", "blue");
        assertThat(List.of(ask("red", "message"), ask("blue", "message"), ask("grey", "message")))
                .containsExactly("none", "blue", "grey");
        assertThat(ask("red", "basename")).isEqualTo("its default");
        assertThat(contextOf("red").getEnvironment().getProperty("town")).isEqualTo("Ulm");
        assertThat(contextOf("blue").getEnvironment().getProperty("town")).isNull();
        assertThat(contextOf("red").getResources("classpath*:**/own.properties"))
                .hasSize(1);
        assertThat(contextOf("red").getResources("classpath*:**/host.properties"))
                .isEmpty();
        assertThat(host.view("red").beans())
                .extracting(Feature.Bean::name)
                .contains("dataSource")
                .doesNotContain("messageSource");
    }

    @Test
    void workOnAnotherThreadKeepsItsFeaturesLoaderAndThreadLocals() throws Exception {
        assertThat(List.of(ask("red", "scheduled"), ask("blue", "scheduled"))).containsExactly("who=red", "who=blue");
        assertThat(List.of(ask("red", "rx"), ask("blue", "rx"))).containsExactly("who=red", "who=blue");
        assertThat(List.of(ask("red", "propagated"), ask("blue", "propagated"))).containsExactly("Ulm", "nobody");
    }

    @Test
    void springsDeserializersFindTheFeaturesClasses() throws Exception {
        assertThat(ask("red", "deserialized")).isEqualTo(true);
    }

    @Test
    void aMainMethodThatRunsOtherClassesIsIsolatedToo() {
        for (var context : List.of(contextOf("blue"), contextOf("blue").getParent())) {
            assertThat(context.getEnvironment().getProperty("spring.main.register-shutdown-hook"))
                    .isEqualTo("false");
        }
        assertThat(contextOf("blue").containsLocalBean("probes")).isTrue();
    }

    @Test
    void aFeatureOnTheHostsEngineHasDatabasesOfItsOwnUnlessItsEntryNamesOne() {
        assertThat(Stream.of("spring.datasource.url", "audit.url")
                        .map(contextOf("grey").getEnvironment()::getProperty))
                .containsExactly("jdbc:h2:mem:shop_grey;MODE=MySQL", "jdbc:h2:mem:audit");
    }

    @Test
    void aStopSparesADatabaseThatTheHostMayUse() {
        JdbcTemplate ofHost = new JdbcTemplate(new DriverManagerDataSource(Twin.URL));
        ofHost.execute("create table kept(id int)");

        host.manager().stop("grey");
        host.manager().start("grey");

        assertThat(ofHost.queryForObject("select count(*) from kept", Integer.class))
                .isZero();
    }

    @Test
    void aHostWhoseJarsLostTheirNamesIsRefused() throws Exception {
        Descriptor red = (Descriptor) host.view("red").source().orElseThrow();
        Path merged = Files.copy(jarOf(SpringApplication.class), folder.resolve("everything.jar"));

        try (URLClassLoader shaded =
                new URLClassLoader(new URL[] {merged.toUri().toURL()}, null)) {
            assertThatThrownBy(() -> new FeatureClassPath(red, List.of(), shaded))
                    .hasMessageContainingAll("Feature 'red'", "merged or renamed");
        }
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void itsFilesSurviveACleanedTemporaryFolder() throws Exception {
        URL jar = ((URLClassLoader) contextOf("blue").getClassLoader()).getURLs()[0];
        assertThat(FileSystemUtils.deleteRecursively(Path.of(jar.toURI()).getParent()))
                .isTrue();

        URLConnection file = contextOf("blue")
                .getResource("classpath:own.properties")
                .getURL()
                .openConnection();
        file.setUseCaches(false);
        assertThat(file.getInputStream()).hasContent("who=blue");
    }

    @Test
    void theJarsOfAProcessThatIsGoneAreDeletedAndNoOthers() throws IOException {
        ProcessHandle self = ProcessHandle.current();
        List<Path> folders = new ArrayList<>();
        for (long pid : List.of(self.parent().orElseThrow().pid(), self.pid(), 999_999_999L)) {
            folders.add(Files.createTempDirectory("pluginloader-" + pid + "@1-shop-"));
        }
        Files.createFile(folders.get(2).resolve("shop.jar"));
        Descriptor red = (Descriptor) host.view("red").source().orElseThrow();

        new FeatureClassPath(red, List.of(), contextOf("blue").getClassLoader()).newClassLoader();

        assertThat(folders).filteredOn(Files::exists).containsExactly(folders.get(0));
        Files.delete(folders.get(0));
    }

    @Test
    void exitEndsOnlyTheFeature(@TempDir Path other) throws Exception {
        try (StandaloneHost leaving = new StandaloneHost(other)
                .feature("leaver")
                .file("leaver", "files/application.properties", "licence=ours")) {
            pack(other, "leaver");
            Feature leaver = leaving.start().view("leaver");
            for (String way : List.of("reference", "halt")) {
                ConfigurableApplicationContext context =
                        leaver.standalone().orElseThrow().context().orElseThrow();
                assertThat(context.getEnvironment().getActiveProfiles()).containsExactly("live");
                IntConsumer exit =
                        (IntConsumer) context.getBean("exits", Map.class).get(way);

                assertThatThrownBy(() -> exit.accept(3)).isInstanceOf(Error.class);

                assertThat(leaver.status()).isEqualTo(FeatureStatus.FAILED);
                assertThat(leaver.reason().orElseThrow()).contains("System.exit(3)");
                leaving.manager().start("leaver");
                assertThat(context.isActive()).isFalse();
            }

            ConfigurableApplicationContext closing =
                    leaver.standalone().orElseThrow().context().orElseThrow();
            IntConsumer afterClose =
                    (IntConsumer) closing.getBean("exits", Map.class).get("reference");
            closing.close();
            await().until(() -> leaver.status() == FeatureStatus.STOPPED);
            assertThatThrownBy(() -> afterClose.accept(1)).isInstanceOf(Error.class);
            assertThat(leaver.status()).as("as with SpringApplication.exit").isEqualTo(FeatureStatus.FAILED);
        }
    }

    @Test
    @ExtendWith(OutputCaptureExtension.class)
    void aStopTakesBackWhatItGaveTheJvmAndNamesItsThreads(@TempDir Path other, CapturedOutput output) throws Exception {
        try (StandaloneHost leaving = new StandaloneHost(other)
                .feature("leaver")
                .file("leaver", "files/application.properties", "licence=ours", "untidy=true")) {
            pack(other, "leaver");
            leaving.start();
            assertThat(Security.getProvider("leaver")).isNotNull();

            leaving.manager().stop("leaver");

            assertThat(Security.getProvider("leaver")).isNull();
            assertThat(ManagementFactory.getPlatformMBeanServer().getDomains()).doesNotContain("leaver");
            assertThat(output).contains("The hook of the leaver has run");
            await().untilAsserted(() -> assertThat(output).containsPattern("'leaver'.*hourly-chime"));
        }
    }

    @Test
    void siblingsKeepTheirProvidersAndMBeansOfOneName(@TempDir Path other) throws Exception {
        try (StandaloneHost both = new StandaloneHost(other)) {
            for (String name : List.of("leaver", "quitter")) {
                both.feature(name).file(name, "files/application.properties", "licence=ours", "untidy=true");
                pack(other, name);
            }
            both.start();
            Function<String, Object> owners = name -> ThrowingSupplier.of(both.view(name)
                            .standalone()
                            .orElseThrow()
                            .context()
                            .orElseThrow()
                            .getBean("registrations", Callable.class)::call)
                    .get();
            for (String name : List.of("leaver", "quitter")) {
                assertThat((List<?>) owners.apply(name)).extracting("name").containsExactly(name, name);
            }

            both.manager().stop("leaver");

            assertThat((List<?>) owners.apply("quitter")).extracting("name").containsExactly("quitter", "quitter");
            assertThat(Security.getProvider("leaver")
                            .getClass()
                            .getClassLoader()
                            .getName())
                    .isEqualTo("quitter");
        }
        assertThat(ManagementFactory.getPlatformMBeanServer().getDomains()).doesNotContain("leaver");
    }

    @Test
    void aLazyFeatureIsPlacedAndCheckedWithoutBeingExtracted(@TempDir Path other) throws Exception {
        try (StandaloneHost waiting = new StandaloneHost(other)
                .feature("leaver", "lazy=true")
                .file("leaver", "files/config/application.yml", "spring.config.import: classpath:web.properties")
                .file("leaver", "files/web.properties", "server.servlet.context-path=/door")
                .feature("quitter", "lazy=true", "required=false")
                .file("quitter", "files/static/index.html", "<script src='/app.js'></script>")) {
            pack(other, "leaver");
            pack(other, "quitter");
            List<Path> before = extracted();

            waiting.start();

            assertThat(waiting.view("leaver").standalone().orElseThrow().contextPath())
                    .contains("/door");
            assertThat(waiting.view("quitter").reason().orElseThrow()).contains("assumes-root", "/app.js");
            assertThat(extracted()).isSubsetOf(before);
        }
    }

    private static List<Path> extracted() throws IOException {
        try (Stream<Path> folders = Files.list(Path.of(System.getProperty("java.io.tmpdir")))) {
            return folders.filter(path -> path.toString()
                            .contains("pluginloader-" + ProcessHandle.current().pid() + "@"))
                    .toList();
        }
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aRestartLoadsItsNativeLibraryAgainAndFreesTheOldClasses(@TempDir Path other) throws Exception {
        Path library =
                Files.copy(Path.of(System.getProperty("java.home"), "lib", "libprefs.so"), other.resolve("libown.so"));
        try (StandaloneHost leaving = new StandaloneHost(other)
                .feature("leaver")
                .file("leaver", "files/application.properties", "licence=ours", "library=" + library)) {
            pack(other, "leaver");
            Feature.Standalone leaver =
                    leaving.start().view("leaver").standalone().orElseThrow();
            WeakReference<ClassLoader> first =
                    new WeakReference<>(leaver.context().orElseThrow().getClassLoader());

            assertThat(leaving.manager().restart("leaver").status()).isEqualTo(FeatureStatus.LOADED);

            await().atMost(Duration.ofSeconds(30))
                    .pollInterval(Duration.ofSeconds(1))
                    .until(() -> {
                        System.gc();
                        return first.refersTo(null);
                    });
        }
    }

    @Test
    void theSharedStackAnswersForTheFeaturesClassPath(@TempDir Path other) throws Exception {
        try (StandaloneHost leaving = new StandaloneHost(other)
                .feature("leaver")
                .file("leaver", "files/application.properties", "licence=ours")) {
            pack(other, "leaver");
            ConfigurableApplicationContext context = leaving.start()
                    .view("leaver")
                    .standalone()
                    .orElseThrow()
                    .context()
                    .orElseThrow();
            ClassLoader own = context.getClassLoader();

            assertThat(context.getBean("askedOfSpring", Class.class).getClassLoader())
                    .isSameAs(own);
            assertThat(own.loadClass(MBeanProxyFactoryBean.class.getName())).isNotSameAs(MBeanProxyFactoryBean.class);
            assertThat(own.loadClass(SimpleJndiBeanFactory.class.getName())).isSameAs(SimpleJndiBeanFactory.class);
        }
    }

    @Test
    void aMainMethodThatExitsOverAFailureFailsWithThatCause(@TempDir Path other) throws Exception {
        try (StandaloneHost leaving = new StandaloneHost(other)
                .feature("leaver", "required=false")
                .file("leaver", "files/application.properties")) {
            pack(other, "leaver");
            Feature leaver = leaving.start().view("leaver");

            assertThat(leaver.status()).isEqualTo(FeatureStatus.FAILED);
            assertThat(leaver.reason().orElseThrow()).contains("licence");
        }
    }

    private static void pack(Path folder, String feature) throws Exception {
        Path root = folder.resolve(PrivatePaths.folderOf(feature));
        Path jar =
                Files.createDirectories(root.resolve(PrivatePaths.MODULE_JARS)).resolve("twin.jar");
        ToolProvider.findFirst("jar")
                .orElseThrow()
                .run(
                        System.out,
                        System.err,
                        "cf",
                        jar.toString(),
                        "-C",
                        jarOf(Twin.class).toString(),
                        "twin",
                        "-C",
                        root.resolve("files").toString(),
                        ".");
        Files.copy(
                jarOf(org.h2.Driver.class),
                Files.createDirectories(root.resolve(PrivatePaths.LIBRARY_JARS)).resolve("h2.jar"));
    }

    private static Path jarOf(Class<?> type) throws Exception {
        return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    }

    private static ConfigurableApplicationContext contextOf(String feature) {
        return host.view(feature).standalone().orElseThrow().context().orElseThrow();
    }

    private static Object ask(String feature, String probe) throws Exception {
        Callable<?> question =
                (Callable<?>) contextOf(feature).getBean("probes", Map.class).get(probe);
        FutureTask<?> answer = new FutureTask<>(question);
        ClassPathView.under(contextOf(feature).getClassLoader(), () -> {
            answer.run();
            return answer;
        });
        return answer.get();
    }

    private static List<String> imagePlugins() {
        List<String> vendors = new ArrayList<>();
        IIORegistry.getDefaultInstance()
                .getServiceProviders(ImageInputStreamSpi.class, false)
                .forEachRemaining(plugin -> vendors.add(plugin.getVendorName()));
        return vendors;
    }
}
