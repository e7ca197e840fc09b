spring.flyway.locations: classpath:sql/stock
