package com.example;

import static org.assertj.core.api.Assertions.assertThat;

import com.example.greeting.GreetingService;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.webmvc.test.autoconfigure.AutoConfigureMockMvc;
import org.springframework.test.web.servlet.assertj.MockMvcTester;

/** The features are ordinary Spring code, so they are tested in an ordinary application. */
@SpringBootTest
@AutoConfigureMockMvc
class FlatApplicationTests {

    @Autowired
    MockMvcTester http;

    @Test
    void greetsWithItsOwnDefault(@Autowired GreetingService greetings) {
        assertThat(greetings.greet("Bob")).isEqualTo("Hello from the feature! Name=Bob");
    }

    @Test
    void countsTheVisitsOfEachVisitor() {
        assertThat(http.post().uri("/visits?name=Ann"))
                .bodyJson()
                .extractingPath("visits")
                .isEqualTo(1);
        assertThat(http.post().uri("/visits?name=Bob"))
                .bodyJson()
                .extractingPath("visits")
                .isEqualTo(1);
        assertThat(http.post().uri("/visits?name=Ann"))
                .bodyJson()
                .extractingPath("visits")
                .isEqualTo(2);
    }

    @Test
    void tellsAFortune() {
        assertThat(http.get().uri("/fortune")).hasStatusOk().bodyText().contains("flag");
    }

    @SpringBootApplication
    static class FlatApplication {}
}
