databaseChangeLog:
  - changeSet:
      id: outbox
      author: library
      changes:
        - sql: create table outbox (id int); insert into outbox values (1)
