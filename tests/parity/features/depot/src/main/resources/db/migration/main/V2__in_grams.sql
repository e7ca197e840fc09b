update crate set weight = weight * 1000;
