create table if not exists price (amount int, currency text);
