insert into price values (6, 'USD');
