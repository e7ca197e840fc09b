package com.example.fortune;

import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
class FortuneController {

    @GetMapping("/fortune")
    String fortune() {
        return "A flag will be switched in your favour.";
    }
}
