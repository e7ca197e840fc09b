package com.example.notes;

import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;

@SpringBootApplication
@Controller
public class NotesApplication {

    private final JdbcClient database;

    NotesApplication(JdbcClient database) {
        this.database = database;
    }

    @GetMapping("/")
    String notes(Model model) {
        model.addAttribute(
                "notes",
                database.sql("select text from note").query(String.class).list());
        return "notes";
    }

    public static void main(String[] arguments) {
        SpringApplication.run(NotesApplication.class, arguments);
    }
}
