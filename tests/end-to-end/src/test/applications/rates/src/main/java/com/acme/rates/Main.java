package com.acme.rates;

import org.springframework.boot.ApplicationRunner;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.core.env.Environment;

@SpringBootApplication
public class Main {

    public static void main(String[] arguments) {
        SpringApplication.run(Main.class, arguments);
    }

    @Bean
    ApplicationRunner check(Environment environment) {
        return arguments -> {
            if (environment.containsProperty("rates.password")) {
                throw new IllegalStateException("refused " + environment.getProperty("rates.password"));
            }
        };
    }
}
