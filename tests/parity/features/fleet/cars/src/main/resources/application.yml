spring.liquibase.change-log: classpath:db/changelog/cars.yaml
spring.datasource.reports.url: jdbc:h2:mem:reports
---
spring.config.activate.on-profile: with-vans
spring.flyway.locations: classpath:db/vans
