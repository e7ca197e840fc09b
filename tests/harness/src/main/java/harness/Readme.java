package harness;

import java.io.IOException;
import java.nio.file.Files;
import java.util.regex.Pattern;

/** The README's snippets. Hosts are made from them, so they cannot rot. */
public record Readme(String text) {

    public static Readme of(ProjectUnderTest checkout) throws IOException {
        return new Readme(Files.readString(checkout.root().resolve("README.md")));
    }

    /** Returns the first code block of that language that contains that text. */
    public String snippet(String language, String containing) {
        return Pattern.compile("```" + language + "\n(.*?)```", Pattern.DOTALL)
                .matcher(text)
                .results()
                .map(block -> block.group(1))
                .filter(block -> block.contains(containing))
                .findFirst()
                .orElseThrow(
                        () -> new IllegalStateException("The README has no " + language + " block with " + containing));
    }
}
