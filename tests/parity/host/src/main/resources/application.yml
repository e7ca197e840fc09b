spring.main.banner-mode: "off"
spring.jpa.open-in-view: false
server.address: 127.0.0.1
server.port: 0
server.shutdown: immediate
logging.level.root: warn

layers.host: host
layers.entry: host

pluginloader:
  enabled: true
  features:
    - repository: ../features/consumer
    - repository: ../features/supplier
    - repository: ../features/settings
      properties: {layers.entry: entry}
    - repository: ../features/ledger
    - repository: ../features/alarm
    - repository: ../features/clock
    - repository: ../features/shop
    - repository: ../features/stream
    - repository: ../features/chat
    - repository: ../features/guard
    - repository: ../features/library
    - repository: ../features/reports
    - repository: ../features/billing
      depends-on: [accounts]
    - repository: ../features/accounts
    - repository: ../features/gauges
    - repository: ../features/kennel
    - repository: ../features/clinic
    - repository: ../features/dawn
    - repository: ../features/dusk
    - repository: ../features/north
      properties: {region.name: North}
    - repository: ../features/south
      exports: [com.acme.south.api]
      hide: [secretary, java.time.Clock]
    - repository: ../features/nested
    - repository: ../features/invoices
    - repository: ../features/hints
    - repository: ../features/orders
    - repository: ../features/flaky
    - repository: ../features/turnstile
      depends-on: [flaky]
    - repository: ../features/porter
      depends-on: [flaky]
    - repository: ../features/gate
      depends-on: [flaky]
    - repository: ../features/bakery
      accept: [logging-configuration]
    - repository: ../features/dairy
      depends-on: [bakery]
    - repository: ../features/cafe
    - repository: ../features/workshop
    - repository: ../features/annex
    - repository: ../features/tariffs
    - repository: ../features/customs
    - repository: ../features/belfry
    - repository: ../features/prices
    - repository: ../features/stock
    - repository: ../features/depot
    - repository: ../features/tolls
    - repository: ../features/forum
    - repository: ../features/fleet
      directory: cars
      depends-on: vans
    - repository: ../features/fleet
      directory: vans
    # These use classes that Boot has moved, so each version's module has its own sources, found by scanning.
    - name: archive
      packages: [com.acme.archive]
    - name: pulse
      packages: [com.acme.pulse]
    - name: classic
      packages: [com.acme.classic]
