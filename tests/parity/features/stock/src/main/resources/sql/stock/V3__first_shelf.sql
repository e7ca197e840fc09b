insert into shelf values ('hall', 2);
