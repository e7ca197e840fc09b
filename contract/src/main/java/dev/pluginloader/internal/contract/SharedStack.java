package dev.pluginloader.internal.contract;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The closed list of libraries that standalone features share with the host. Every other library is private to the
 * feature that has it. {@code docs/standalone.md} lists the static state that these libraries have.
 */
public final class SharedStack {

    /** Large libraries that most applications have, and which are shared to save memory. */
    private static final String FRAMEWORKS = """
            org.springframework:spring-{core,jcl,beans,context,aop,expression,instrument,oxm,tx,jdbc,orm,web,webmvc,webflux}
            org.springframework.boot:spring-boot
            org.springframework.boot:spring-boot-{autoconfigure,starter*,actuator,actuator-autoconfigure,health,validation}
            org.springframework.boot:spring-boot-{web-server,servlet,tomcat,webmvc,webflux,http-converter,http-codec,thymeleaf}
            org.springframework.boot:spring-boot-{jackson,jackson2,micrometer-metrics,micrometer-observation}
            org.springframework.boot:spring-boot-{sql,jdbc,transaction,persistence,jpa,hibernate,data-commons,data-jpa}
            org.springframework.data:spring-data-{commons,jpa}
            org.apache.tomcat.embed:tomcat-embed-{core,el,websocket}
            org.apache.tomcat:tomcat-annotations-api
            org.hibernate.{orm:hibernate-core,common:*,models:*,validator:hibernate-validator}
            {net.bytebuddy:byte-buddy,org.antlr:antlr4-runtime,com.fasterxml:classmate,io.smallrye:jandex}
            {com.fasterxml,tools}.jackson.core:*
            org.thymeleaf:{thymeleaf,thymeleaf-spring*}
            {org.attoparser:attoparser,org.unbescape:unbescape}
            jakarta.{servlet,annotation,inject,transaction,persistence,validation,activation,json,el,websocket}:*
            jakarta.{xml.bind,json.bind}:*
            """;

    /** A process has one log. */
    private static final String LOGGING = """
            {org.slf4j,ch.qos.logback,org.apache.logging.log4j,commons-logging,org.jboss.logging}:*
            """;

    /** What the packages that are always shared link to. Spring's core could not use a private copy. */
    private static final String OPTIONAL_PARTS_OF_THE_CORE = """
            org.yaml:snakeyaml
            {com.fasterxml,tools}.jackson.*:jackson-{dataformat-{xml,yaml,cbor,smile},datatype-{jdk8,jsr310},module-{kotlin,parameter-names}}
            org.springframework.security:spring-security-{core,crypto}
            io.micrometer:{micrometer-core,micrometer-commons,micrometer-observation,micrometer-jakarta9,context-propagation}
            {org.hdrhistogram,org.latencyutils,org.aspectj,org.crac,org.reactivestreams}:*
            io.projectreactor:reactor-core
            io.projectreactor.netty:reactor-netty-{core,http,quic}
            {io.netty,org.eclipse.jetty*,io.undertow,org.jboss.xnio,org.jboss.threads,org.wildfly.common}:*
            {io.reactivex.rxjava3:rxjava,io.smallrye.reactive:mutiny,io.smallrye.common:*,org.jctools:*}
            org.apache.httpcomponents.core5:httpcore5
            {com.google.code.gson:gson,com.google.protobuf:protobuf-java,com.rometools:rome,com.rometools:rome-utils,org.jdom:jdom2}
            {org.glassfish.jaxb:*,com.sun.istack:*,org.eclipse.angus:angus-activation}
            {com.fasterxml.woodstox:*,org.codehaus.woodstox:*,com.fasterxml:aalto-xml,org.snakeyaml:*}
            org.jetbrains.kotlin:kotlin-{stdlib*,reflect}
            org.jetbrains.kotlinx:kotlinx-{coroutines-core*,coroutines-reactive,coroutines-reactor,serialization-*}
            {org.apache.groovy,javax.money,org.javamoney*}:*
            """;

    private static final String ANNOTATIONS_ONLY = """
            {org.jspecify:jspecify,org.jetbrains:annotations,com.google.code.findbugs:jsr305}
            {com.google.errorprone:error_prone_annotations,org.checkerframework:checker-qual}
            {javax.inject:javax.inject,javax.annotation:javax.annotation-api}
            """;

    private static final Pattern LIBRARIES =
            Pattern.compile(Stream.of(FRAMEWORKS, LOGGING, OPTIONAL_PARTS_OF_THE_CORE, ANNOTATIONS_ONLY)
                    .flatMap(String::lines)
                    .map(glob -> glob.replace(".", "\\.")
                            .replace("*", "[^:]*")
                            .replace('{', '(')
                            .replace('}', ')')
                            .replace(',', '|'))
                    .collect(Collectors.joining("|")));

    /** The packages whose objects pass between the host and a feature. A name that ends in a dot includes those below. */
    private static final List<String> CORE_PACKAGES = List.of(
            "org.springframework.core.",
            "org.springframework.util.",
            "org.springframework.asm",
            "org.springframework.beans.",
            "org.springframework.context.",
            "org.springframework.boot",
            "org.springframework.boot.autoconfigure.condition",
            "org.springframework.boot.autoconfigure.ssl",
            "org.springframework.boot.availability",
            "org.springframework.boot.env",
            "org.springframework.boot.origin",
            "org.springframework.boot.ssl",
            "org.springframework.boot.context.config",
            "org.springframework.boot.context.event",
            "org.springframework.boot.context.logging",
            "org.springframework.boot.context.properties.",
            "org.springframework.boot.logging.",
            "org.springframework.boot.actuate.endpoint",
            "org.springframework.boot.system",
            "org.springframework.boot.web.server",
            // Spring and Boot load the next five by name, with their own class loader.
            "org.springframework.orm.jpa.support",
            "org.springframework.boot.web.server.servlet.context",
            "org.springframework.boot.web.server.reactive.context",
            "org.springframework.boot.web.servlet.context",
            "org.springframework.boot.web.reactive.context",
            "org.springframework.http",
            "org.springframework.http.server.reactive",
            "org.springframework.web.filter",
            "org.springframework.web.method",
            "org.springframework.web.server",
            "org.apache.catalina.",
            "org.apache.coyote.",
            "org.apache.tomcat.util.",
            "jakarta.servlet",
            "jakarta.servlet.http",
            "reactor.core.",
            "io.reactivex.rxjava3.",
            "io.micrometer.context",
            "org.apache.commons.logging.",
            "org.apache.logging.",
            "org.slf4j.",
            "ch.qos.logback.");

    /** Packages of the stack that each feature defines for itself, because they have static state or ask their own loader. */
    public static final Set<String> PACKAGES_OF_EACH_FEATURE = Set.of(
            "org.springframework.security.core.context", // SecurityContextHolder
            "org.springframework.security.core.annotation", // Keeps what it has scanned for good.
            "io.micrometer.core.instrument.binder.logging", // Leaves a listener in Logback.
            "org.springframework.boot.jackson.autoconfigure", // Finds Jackson's modules.
            "org.springframework.boot.tomcat.servlet", // Boot 4 looks for Jasper from here,
            "org.springframework.boot.web.embedded.tomcat"); // and Boot 3 from here.

    private SharedStack() {}

    /** Whether a library, given as {@code group:artifact}, is shared. */
    public static boolean contains(String library) {
        return LIBRARIES.matcher(library).matches();
    }

    /** A text that changes when one of these lists does. */
    public static String definition() {
        return LIBRARIES.pattern() + CORE_PACKAGES + new TreeSet<>(PACKAGES_OF_EACH_FEATURE);
    }

    /** Whether the host and all features must have the same classes of a package, and so of all that it links to. */
    public static boolean isCore(String packageName) {
        return CORE_PACKAGES.stream()
                .anyMatch(core -> core.endsWith(".") ? (packageName + ".").startsWith(core) : packageName.equals(core));
    }
}
