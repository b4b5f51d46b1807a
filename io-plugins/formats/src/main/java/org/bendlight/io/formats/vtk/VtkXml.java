package org.bendlight.io.formats.vtk;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Base64;
import java.util.Deque;
import java.util.function.ObjIntConsumer;
import java.util.zip.DeflaterOutputStream;

/** The XML envelope of a VTK file, with arrays inline as zlib blocks in Base64. Names must need no escaping. */
final class VtkXml {
    private static final int BLOCK = 1 << 16;

    private final OutputStream out;
    private final Deque<String> open = new ArrayDeque<>();

    VtkXml(OutputStream out, String type) throws IOException {
        this.out = out;
        text("<?xml version=\"1.0\"?>\n");
        open(
                "VTKFile",
                "type",
                type,
                "version",
                "1.0",
                "byte_order",
                "LittleEndian",
                "header_type",
                "UInt64",
                "compressor",
                "vtkZLibDataCompressor");
    }

    /** Opens an element. The attributes come as name, value, name, value. */
    void open(String element, String... attributes) throws IOException {
        StringBuilder tag = new StringBuilder("<" + element);
        for (int i = 0; i < attributes.length; i += 2) {
            tag.append(" " + attributes[i] + "=\"" + attributes[i + 1] + "\"");
        }
        text(tag + ">\n");
        open.push(element);
    }

    void close() throws IOException {
        text("</" + open.pop() + ">\n");
    }

    /** Closes all that is open. */
    void finish() throws IOException {
        while (!open.isEmpty()) {
            close();
        }
    }

    void array(String name, int components, double[] values) throws IOException {
        array(name, "Float64", components, values.length, (block, i) -> block.putDouble(values[i]));
    }

    void array(String name, int[] values) throws IOException {
        array(name, "Int64", 1, values.length, (block, i) -> block.putLong(values[i]));
    }

    /** An array of eight-byte values. The header of block sizes and the blocks are encoded apart, as VTK expects. */
    private void array(String name, String type, int components, int count, ObjIntConsumer<ByteBuffer> value)
            throws IOException {
        int perBlock = BLOCK / Long.BYTES;
        int blocks = (count + perBlock - 1) / perBlock;
        ByteBuffer header = ByteBuffer.allocate(Long.BYTES * (3 + blocks)).order(ByteOrder.LITTLE_ENDIAN);
        header.putLong(blocks).putLong(BLOCK).putLong((long) (count % perBlock) * Long.BYTES);
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        ByteBuffer block = ByteBuffer.allocate(BLOCK).order(ByteOrder.LITTLE_ENDIAN);
        for (int first = 0; first < count; first += perBlock) {
            block.clear();
            for (int i = first; i < Math.min(count, first + perBlock); i++) {
                value.accept(block, i);
            }
            int before = packed.size();
            try (OutputStream deflater = new DeflaterOutputStream(packed)) {
                deflater.write(block.array(), 0, block.position());
            }
            header.putLong(packed.size() - before);
        }
        open(
                "DataArray",
                "type",
                type,
                "Name",
                name,
                "NumberOfComponents",
                Integer.toString(components),
                "format",
                "binary");
        out.write(Base64.getEncoder().encode(header.array()));
        out.write(Base64.getEncoder().encode(packed.toByteArray()));
        text("\n");
        close();
    }

    private void text(String text) throws IOException {
        out.write(text.getBytes(StandardCharsets.UTF_8));
    }
}
