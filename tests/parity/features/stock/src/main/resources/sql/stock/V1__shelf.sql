create table shelf (place text);
