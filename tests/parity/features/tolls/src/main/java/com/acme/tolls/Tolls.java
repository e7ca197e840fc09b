package com.acme.tolls;

import org.springframework.stereotype.Service;

@Service
public class Tolls {}
