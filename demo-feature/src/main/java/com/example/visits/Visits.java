package com.example.visits;

import org.springframework.data.repository.CrudRepository;

interface Visits extends CrudRepository<Visit, Long> {

    long countByVisitor(String visitor);
}
