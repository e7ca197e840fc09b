update price set amount = amount * 100;
