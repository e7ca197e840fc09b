package com.example.visits;

import com.example.greeting.GreetingService;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** Injecting the service of the feature "greeting" is all it takes to depend on that feature. */
@RestController
class VisitController {

    private final GreetingService greetings;
    private final Visits visits;

    VisitController(GreetingService greetings, Visits visits) {
        this.greetings = greetings;
        this.visits = visits;
    }

    @PostMapping("/visits")
    @Transactional
    Welcome visit(@RequestParam String name) {
        visits.save(new Visit(name));
        return new Welcome(greetings.greet(name), visits.countByVisitor(name));
    }

    record Welcome(String greeting, long visits) {}
}
