package com.example.greeting;

import org.springframework.stereotype.Service;

/** Public, so the host and other features can inject it. */
@Service
public class GreetingService {

    private final GreetingProperties properties;

    GreetingService(GreetingProperties properties) {
        this.properties = properties;
    }

    public String greet(String name) {
        return properties.message() + " Name=" + name;
    }
}
