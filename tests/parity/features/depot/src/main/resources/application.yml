spring.flyway:
  locations: classpath:db/migration/main
  schemas: depot
