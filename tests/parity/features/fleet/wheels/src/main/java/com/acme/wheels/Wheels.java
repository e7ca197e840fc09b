package com.acme.wheels;

import org.springframework.stereotype.Service;

@Service
public class Wheels {}
