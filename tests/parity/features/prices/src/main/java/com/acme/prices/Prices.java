package com.acme.prices;

import org.springframework.stereotype.Service;

@Service
public class Prices {}
