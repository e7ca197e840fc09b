spring.flyway.locations: classpath:sql/stock
---
spring.config.activate.on-profile: baselined
spring.flyway:
  baseline-on-migrate: true
  baseline-version: 0
