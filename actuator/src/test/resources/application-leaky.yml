pluginloader.features:
  - name: accounts
    packages: [fixtures.accounts]
  - name: gateway
    packages: [fixtures.leaky]
    required: false
    properties:
      gateway.password: leak-own
      gateway.api-key: ${vault.entry}
      gateway.pin: leak-sanitized
      gateway.unused-secret: ${gateway.unused-secret}
      gateway.complaint: >-
        refused ${gateway.password}, ${gateway.api-key}, ${gateway.pin} and ${host.token}
        at amqp://ann:leak-url@broker/orders and jdbc:h2:mem:orders;PASSWORD=leak-inline;MODE=MySQL
  - name: newsletter
    packages: [fixtures.newsletter]
    depends-on: [gateway]

vault.entry: leak-placeholder
host.token: leak-host

management.endpoint.health.show-details: always
