spring.liquibase:
  contexts: [prod]
  parameters.release: second
