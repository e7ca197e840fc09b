package com.acme.forum;

import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.autoconfigure.aop.AopAutoConfiguration;
import org.springframework.cache.annotation.Cacheable;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Profile;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.provisioning.InMemoryUserDetailsManager;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.config.annotation.CorsRegistry;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.i18n.LocaleChangeInterceptor;

/** A whole application that does, under one profile or another, what would harm its neighbours. */
@SpringBootApplication(exclude = AopAutoConfiguration.class)
public class ForumApplication {

    @Bean
    @Profile("chain")
    SecurityFilterChain rules(HttpSecurity http, @Value("${guarded}") String guarded) throws Exception {
        return http.securityMatcher(guarded)
                .authorizeHttpRequests(requests -> requests.anyRequest().denyAll())
                .build();
    }

    @Bean
    @Profile("users")
    UserDetailsService members() {
        return new InMemoryUserDetailsManager(
                User.withUsername("dev").password("{noop}dev").build());
    }

    @Bean
    @Profile("interceptor")
    WebMvcConfigurer doorman(@Value("${guarded}") String guarded) {
        return new WebMvcConfigurer() {
            @Override
            public void addInterceptors(InterceptorRegistry registry) {
                registry.addInterceptor(new HandlerInterceptor() {}).addPathPatterns(guarded);
                registry.addInterceptor(new LocaleChangeInterceptor());
            }
        };
    }

    @Bean
    @Profile("cors")
    WebMvcConfigurer origins(@Value("${guarded}") String guarded) {
        return new WebMvcConfigurer() {
            @Override
            public void addCorsMappings(CorsRegistry registry) {
                registry.addMapping(guarded);
            }
        };
    }

    @ControllerAdvice
    @Profile("advice")
    static class Apologies {}

    @RestController
    public static class Topics {

        @Cacheable("dogs")
        @GetMapping("/forum/dogs")
        public String dogs() {
            return "topics";
        }
    }
}
