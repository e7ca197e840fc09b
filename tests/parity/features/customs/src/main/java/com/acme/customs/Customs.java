package com.acme.customs;

import com.acme.tariffs.Tariffs;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.stereotype.Component;

@Component
public record Customs(ObjectProvider<Tariffs.Rate> rates, GenericApplicationContext context) {}
