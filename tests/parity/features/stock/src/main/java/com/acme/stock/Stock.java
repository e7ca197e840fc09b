package com.acme.stock;

import org.springframework.stereotype.Service;

@Service
public class Stock {}
