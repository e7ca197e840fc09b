package com.example.host;

import com.example.greeting.GreetingService;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** Host code that uses a feature's bean like any other. */
@RestController
class GreetController {

    private final GreetingService greetings;

    GreetController(GreetingService greetings) {
        this.greetings = greetings;
    }

    @GetMapping(path = "/greet", produces = MediaType.TEXT_PLAIN_VALUE)
    String greet(@RequestParam String name) {
        return greetings.greet(name);
    }
}
