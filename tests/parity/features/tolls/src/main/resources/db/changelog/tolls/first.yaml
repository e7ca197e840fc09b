databaseChangeLog:
  - changeSet:
      id: toll
      author: team
      changes:
        - sql: create table if not exists toll (amount int)
        - sql: insert into toll values (5)
  - changeSet:
      id: samples
      author: team
      context: test
      changes:
        - sql: insert into toll values (0)
