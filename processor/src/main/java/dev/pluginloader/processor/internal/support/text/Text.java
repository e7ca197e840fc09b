package dev.pluginloader.processor.internal.support.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;

/** Decodes files as editors save them. */
public final class Text {

    private Text() {}

    /** Decodes by the byte-order mark where there is one, else as {@code declared}. No character is guessed. */
    public static String decode(byte[] bytes, Charset declared) throws CharacterCodingException {
        String text = charsetOf(bytes, declared)
                .newDecoder()
                .decode(ByteBuffer.wrap(bytes))
                .toString();
        return text.startsWith("\uFEFF") ? text.substring(1) : text;
    }

    /** Decodes as UTF-8 where that is possible, else in the encoding that Java prescribes for properties files. */
    public static String decodeProperties(byte[] bytes) {
        try {
            return decode(bytes, UTF_8);
        } catch (CharacterCodingException notUtf8) {
            return new String(bytes, ISO_8859_1);
        }
    }

    /** Java source in ASCII, which means the same in whatever encoding the host is compiled. */
    public static byte[] javaAscii(String source) {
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

    /** The line of the first byte that {@link #decode} refuses. */
    public static long firstBadLine(byte[] bytes, Charset declared) {
        String text = new String(bytes, charsetOf(bytes, declared));
        return text.substring(0, text.indexOf('\uFFFD') + 1).lines().count();
    }

    private static Charset charsetOf(byte[] bytes, Charset declared) {
        if (bytes.length < 2) {
            return declared;
        }
        int first = bytes[0] & 0xFF;
        int second = bytes[1] & 0xFF;
        if (first == 0xEF && second == 0xBB) {
            return UTF_8;
        }
        if ((first == 0xFE && second == 0xFF) || (first == 0 && second != 0)) {
            return StandardCharsets.UTF_16BE;
        }
        if ((first == 0xFF && second == 0xFE) || (first != 0 && second == 0)) {
            return StandardCharsets.UTF_16LE;
        }
        return declared;
    }
}
