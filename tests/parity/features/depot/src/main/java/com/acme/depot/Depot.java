package com.acme.depot;

import org.springframework.stereotype.Service;

@Service
public class Depot {}
