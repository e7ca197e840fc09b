create table van (id int);
