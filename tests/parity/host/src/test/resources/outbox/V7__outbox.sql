create table outbox (id int);
