package dev.pluginloader.processor.internal.support.text;

import java.nio.charset.StandardCharsets;
import java.util.HexFormat;

/** Writes Java source in ASCII, which means the same in whatever encoding the host is compiled. */
public final class JavaEscapes {

    private JavaEscapes() {}

    public static byte[] toAscii(String source) {
        StringBuilder ascii = new StringBuilder(source.length());
        for (int i = 0; i < source.length(); i++) {
            char character = source.charAt(i);
            if (character < 0x80) {
                ascii.append(character);
            } else {
                ascii.append("\\u").append(HexFormat.of().toHexDigits(character));
            }
        }
        return ascii.toString().getBytes(StandardCharsets.US_ASCII);
    }
}
