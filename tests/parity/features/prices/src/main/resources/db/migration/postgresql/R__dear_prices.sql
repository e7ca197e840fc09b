create or replace view dear_price as select * from price where amount > 100;
