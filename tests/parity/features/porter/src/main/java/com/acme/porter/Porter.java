package com.acme.porter;

import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import parity.host.security.LibraryRules;

@Configuration(proxyBeanMethods = false)
@Import(LibraryRules.class)
class Porter {}
