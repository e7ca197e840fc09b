spring.application.name: forum
server.port: 1
spring.profiles.active: live
logging.level.com.acme: trace
---
spring.config.activate.on-profile: secret
forum.key: "{cipher}abc"
---
spring.config.activate.on-profile: database
spring.datasource:
  url: jdbc:h2:file:./target/forum
  username: forum
spring.jpa.hibernate.ddl-auto: create-drop
---
spring.config.activate.on-profile: closed
management.endpoint.env.access: none
---
spring.config.activate.on-profile: live
spring.jackson.time-zone: Europe/Paris
