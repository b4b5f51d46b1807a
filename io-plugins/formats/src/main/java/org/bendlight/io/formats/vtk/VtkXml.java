package org.bendlight.io.formats.vtk;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Base64;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.zip.DeflaterOutputStream;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.bendlight.api.ResultWriter;
import org.bendlight.api.result.Column;

/** The XML envelope of a VTK file, with arrays inline as zlib blocks in Base64.  */
final class VtkXml {
    private static final int BLOCK = 1 << 16;

    private final OutputStream out;
    private final XMLStreamWriter xml;

    /** Writes the attributes and the content of a file's data set. */
    @FunctionalInterface
    interface Body {
        void writeTo(VtkXml xml) throws IOException, XMLStreamException;
    }

    private VtkXml(OutputStream out) throws XMLStreamException {
        this.out = out;
        xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(out, "UTF-8");
    }

    /** A file with one data set of a type. The elements that the body leaves open are closed. */
    static ResultWriter.Content file(String type, Body body) {
        return out -> {
            try {
                VtkXml vtk = new VtkXml(out);
                vtk.xml.writeStartDocument("1.0");
                vtk.open("VTKFile").with("type", type).with("version", "1.0").with("byte_order", "LittleEndian");
                vtk.with("header_type", "UInt64").with("compressor", "vtkZLibDataCompressor");
                body.writeTo(vtk.open(type));
                vtk.xml.writeEndDocument();
                vtk.xml.flush();
            } catch (XMLStreamException e) {
                throw e.getCause() instanceof IOException cause ? cause : new IOException(e);
            }
        };
    }

    VtkXml open(String element) throws XMLStreamException {
        xml.writeCharacters("\n");
        xml.writeStartElement(element);
        return this;
    }

    /** Gives the element that has just been opened an attribute. */
    VtkXml with(String attribute, Object value) throws XMLStreamException {
        xml.writeAttribute(attribute, value.toString());
        return this;
    }

    void close() throws XMLStreamException {
        xml.writeCharacters("\n");
        xml.writeEndElement();
    }

    /** An element with an array for each column. */
    void columns(String element, List<Column> columns) throws IOException, XMLStreamException {
        open(element);
        for (Column column : columns) {
            array(column.name(), 1, column.values());
        }
        close();
    }

    void array(String name, int components, double[] values) throws IOException, XMLStreamException {
        array(name, "Float64", components, values.length, (block, i) -> block.putDouble(values[i]));
    }

    void array(String name, int[] values) throws IOException, XMLStreamException {
        array(name, "Int64", 1, values.length, (block, i) -> block.putLong(values[i]));
    }

    /** An array of eight-byte values. The header of block sizes and the blocks are encoded apart, as VTK expects. */
    private void array(String name, String type, int components, int count, ObjIntConsumer<ByteBuffer> value)
            throws IOException, XMLStreamException {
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
        open("DataArray").with("type", type).with("Name", name);
        with("NumberOfComponents", components).with("format", "binary");
        // Base64 needs no escaping, so it goes past the XML writer, which would take it one character at a time.
        xml.writeCharacters("\n");
        xml.flush();
        out.write(Base64.getEncoder().encode(header.array()));
        out.write(Base64.getEncoder().encode(packed.toByteArray()));
        close();
    }
}
