create table shelf (place text, height int);
