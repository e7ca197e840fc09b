package com.acme.cars;

import java.util.HashMap;
import java.util.Map;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

@Configuration(proxyBeanMethods = false)
class Cars {
    @Bean
    @ConfigurationProperties("spring.datasource.reports")
    Map<String, String> reports() {
        return new HashMap<>();
    }
}
