spring.flyway:
  locations: classpath:db/migration/{vendor}
  placeholders.currency: EUR
  target: 2
---
spring.config.activate.on-profile: own-schema
spring.flyway.schemas: [prices]
