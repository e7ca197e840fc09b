insert into price values (0, 'XXX');
