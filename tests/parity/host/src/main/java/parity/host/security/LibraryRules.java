package parity.host.security;

import java.util.List;
import org.springframework.context.annotation.Bean;
import org.springframework.security.web.server.MatcherSecurityWebFilterChain;
import org.springframework.security.web.server.util.matcher.ServerWebExchangeMatchers;

/** Stands for a library's class: no scan finds it, and a feature imports it. */
public class LibraryRules {

    @Bean
    MatcherSecurityWebFilterChain libraryChain() {
        return new MatcherSecurityWebFilterChain(
                ServerWebExchangeMatchers.anyExchange(), List.of((exchange, next) -> next.filter(exchange)));
    }
}
