delete from price;
