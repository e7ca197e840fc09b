create table note (text varchar(100));
insert into note values ('This page has its own templates'), ('and its own database.');
