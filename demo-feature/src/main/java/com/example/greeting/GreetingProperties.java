package com.example.greeting;

import org.springframework.boot.context.properties.ConfigurationProperties;

/**
 * The feature's settings.
 *
 * @param message what each greeting starts with
 */
@ConfigurationProperties("greeting")
public record GreetingProperties(String message) {}
