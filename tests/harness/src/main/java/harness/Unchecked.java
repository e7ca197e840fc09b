package harness;

import java.util.concurrent.Callable;

/** Lets fixtures be used in lambdas. A checked exception there fails the test as any other does. */
public final class Unchecked {

    private Unchecked() {}

    public static <T> T call(Callable<T> action) {
        try {
            return action.call();
        } catch (Exception ex) {
            throw new IllegalStateException(ex);
        }
    }
}
