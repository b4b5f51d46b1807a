package org.bendlight.runtime.casefile;

import com.google.common.base.Utf8;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.stream.IntStream;

/** Turns a file's bytes into text, however the user's editor saved it. */
final class TextDecoder {
    private TextDecoder() {}

    static String decode(byte[] bytes) {
        String text = new String(bytes, charset(bytes));
        // Text pasted from a web page or a word processor brings no-break spaces and typographic minus signs.
        return text.replace("\uFEFF", "")
                .replaceAll("[\u00A0\u2009\u202F]", " ")
                .replace('\u2212', '-');
    }

    private static Charset charset(byte[] bytes) {
        if (startsWith(bytes, 0xFF, 0xFE, 0, 0)) {
            return Charset.forName("UTF-32LE");
        }
        if (startsWith(bytes, 0, 0, 0xFE, 0xFF)) {
            return Charset.forName("UTF-32BE");
        }
        // A case starts with an ASCII character, so a zero byte gives away UTF-16 without a mark.
        if (startsWith(bytes, 0xFF, 0xFE) || (bytes.length > 1 && bytes[1] == 0)) {
            return StandardCharsets.UTF_16LE;
        }
        if (startsWith(bytes, 0xFE, 0xFF) || startsWith(bytes, 0)) {
            return StandardCharsets.UTF_16BE;
        }
        return Utf8.isWellFormed(bytes) ? StandardCharsets.UTF_8 : Charset.forName("windows-1252");
    }

    private static boolean startsWith(byte[] bytes, int... mark) {
        return bytes.length >= mark.length
                && IntStream.range(0, mark.length).allMatch(i -> (bytes[i] & 0xFF) == mark[i]);
    }
}
