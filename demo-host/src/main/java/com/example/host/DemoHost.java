package com.example.host;

import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;

/** An ordinary application. Its features are listed in {@code application.yml}. */
@SpringBootApplication
public class DemoHost {

    public static void main(String[] args) {
        SpringApplication.run(DemoHost.class, args);
    }
}
