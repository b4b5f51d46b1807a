package org.bendlight.io.formats.sdds;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.bendlight.api.BadInputException;
import org.bendlight.io.text.TextFile;
import org.tukaani.xz.LZMAInputStream;
import org.tukaani.xz.XZInputStream;

/** The kinds of compression that the SDDS library reads, known by their first bytes. */
enum Compression {
    GZIP("1f8b"),
    XZ("fd377a585a"),
    LZMA("5d0000");

    /** In KiB, and twice what the strongest preset of xz needs. A damaged header may ask for gigabytes. */
    private static final int MOST_MEMORY = 1 << 17;

    private final String magic;

    Compression(String magic) {
        this.magic = magic;
    }

    static Optional<Compression> of(Path path) {
        String start = TextFile.firstBytes(path);
        return Stream.of(values()).filter(kind -> start.startsWith(kind.magic)).findFirst();
    }

    InputStream open(Path path) throws IOException {
        InputStream packed = new BufferedInputStream(Files.newInputStream(path));
        try {
            return switch (this) {
                case GZIP -> new GZIPInputStream(packed, 1 << 16);
                case XZ -> new XZInputStream(packed, MOST_MEMORY);
                case LZMA -> new LZMAInputStream(packed, MOST_MEMORY);
            };
        } catch (IOException e) {
            packed.close();
            throw e;
        }
    }

    /** Unpacks the whole file once, so that its checksum is tested even if only the first page is wanted. */
    long unpackedSize(Path path) {
        try (InputStream in = open(path)) {
            return in.transferTo(OutputStream.nullOutputStream());
        } catch (IOException e) {
            throw BadInputException.inFile(
                    "'" + path.getFileName() + "' is compressed, and cannot be unpacked.",
                    "It is cut short or damaged. Copy it again.");
        }
    }
}
