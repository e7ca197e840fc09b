pluginloader:
  enabled: true
  features:
    - name: accounts
      packages: [fixtures.accounts]
      properties: {accounts.password: hunter2, accounts.currency: EUR}
    - name: shop
      packages: [fixtures.shop]
      depends-on: [accounts]
    - name: search
      packages: [fixtures.search]
    - name: mail
      packages: [fixtures.broken]
      required: false
    - name: newsletter
      packages: [fixtures.newsletter]
      depends-on: [mail]
    - name: legacy
      packages: [fixtures.legacy]
      enabled: false

server:
  address: 127.0.0.1
  port: 0
  shutdown: immediate

management.endpoints.web.exposure.include: "*"
