insert into crate values (99);
