databaseChangeLog:
  - include:
      file: db/changelog/tolls/first.yaml
  - changeSet:
      id: in-cents
      author: team
      changes:
        - sql: update toll set amount = amount * 100
