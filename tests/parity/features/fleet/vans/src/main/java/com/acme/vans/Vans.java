package com.acme.vans;

import org.springframework.stereotype.Service;

@Service
public class Vans {}
