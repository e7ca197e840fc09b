package com.acme.tariffs;

import java.time.Duration;
import java.util.Map;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Profile;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.env.MutablePropertySources;
import org.springframework.util.Assert;

@Configuration(proxyBeanMethods = false)
public class Tariffs {

    public interface Rate {
        int percent();
    }

    /** The feature's own view of the application. */
    public record Office(GenericApplicationContext context) {}

    @Bean
    Rate rate() {
        return () -> 19;
    }

    @Bean
    Office office(GenericApplicationContext context) {
        return new Office(context);
    }

    @Bean
    @Profile("night")
    Duration nightShift() {
        return Duration.ofHours(8);
    }

    @Bean
    @Profile("stored")
    Object storedSettings(ConfigurableEnvironment environment, @Value("${fault:false}") boolean fault) {
        MutablePropertySources sources = environment.getPropertySources();
        sources.addFirst(new MapPropertySource("strong", Map.of("layers.host", "strong")));
        sources.addLast(new MapPropertySource("weak", Map.of("tariff.zone", "weak", "tariff.band", "weak")));
        sources.addAfter("systemEnvironment", new MapPropertySource("middle", Map.of("layers.entry", "middle")));
        sources.remove("random");
        Assert.state(!fault, "broken tariffs");
        return new Object();
    }
}
