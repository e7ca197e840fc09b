package sample;

import java.io.IOException;

/** What a host can inject without knowing the class, which is a controller and a runner. */
public interface Greeter {

    String hello() throws IOException;
}
