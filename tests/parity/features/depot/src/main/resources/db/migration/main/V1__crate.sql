create table crate (weight int);
insert into crate values (1);
