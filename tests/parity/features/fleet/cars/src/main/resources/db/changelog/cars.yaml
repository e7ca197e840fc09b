databaseChangeLog:
  - changeSet:
      id: car
      author: cars
      changes:
        - sql: create table if not exists car (id int); insert into car values (1)
