package dev.pluginloader.internal.standalone.web;

import static org.assertj.core.api.Assertions.assertThatException;
import static org.assertj.core.api.Assertions.assertThatNoException;

import org.apache.catalina.core.StandardContext;
import org.apache.catalina.core.StandardEngine;
import org.apache.catalina.core.StandardHost;
import org.apache.catalina.core.StandardService;
import org.junit.jupiter.api.Test;
import org.springframework.mock.web.MockServletContext;
import org.springframework.web.context.support.GenericWebApplicationContext;

class AddressClashesTests {

    @Test
    void aHostInAContainerIsRefusedAndOneInATestIsNot() {
        StandardContext deployed = new StandardContext();
        StandardHost container = new StandardHost();
        StandardEngine engine = new StandardEngine();
        deployed.setParent(container);
        container.setParent(engine);
        engine.setService(new StandardService());
        GenericWebApplicationContext war = new GenericWebApplicationContext(deployed.getServletContext());

        assertThatException()
                .isThrownBy(() -> AddressClashes.requireNoContainer(war))
                .withMessageContainingAll("war", "java -jar");
        assertThatNoException()
                .isThrownBy(() ->
                        AddressClashes.requireNoContainer(new GenericWebApplicationContext(new MockServletContext())));
    }
}
