insert into price values (5, '${currency}');
