pluginloader:
  enabled: true
  features:
    # A plain path is a folder, relative to this module. A URL would be a Git repository.
    - name: greeting
      repository: ../demo-feature
      packages: [com.example.greeting]
    - name: visits
      repository: ../demo-feature
      packages: [com.example.visits]
    - name: fortune
      repository: ../demo-feature
      packages: [com.example.fortune]
      enabled: false # try --pluginloader.feature.fortune.enabled=true
    - name: notes
      repository: ../demo-feature
      directory: notes
      standalone: true

greeting:
  message: Hello from host config!

spring:
  application.name: demo-host
  jpa.open-in-view: false

management:
  endpoints.web.exposure.include: health, metrics, features, featuremap
  endpoint.health.show-details: always
