spring.flyway:
  locations: classpath:db/migration/{vendor}
  placeholders.currency: EUR
  target: 2
