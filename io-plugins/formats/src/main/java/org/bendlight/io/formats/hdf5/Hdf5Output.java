package org.bendlight.io.formats.hdf5;

import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import io.jhdf.api.WritableGroup;
import io.jhdf.api.WritableNode;
import io.jhdf.api.dataset.ContiguousDataset;
import io.jhdf.object.datatype.OrderedDataType;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.ObjIntConsumer;
import org.bendlight.api.ResultWriter;

/**
 * Writes an HDF5 file whose long columns are never in memory. jHDF holds every array until the file is closed, so all
 * columns of one type and length first share one array of zeros, and their values are then streamed over those.
 */
public final class Hdf5Output {
    private static final int BUFFER = 1 << 16;

    private record Pending(String path, int count, ObjIntConsumer<ByteBuffer> value) {}

    private final Map<String, Object> zeros = new HashMap<>();
    private final List<Pending> pending = new ArrayList<>();

    private Hdf5Output() {}

    /** Makes the file that {@code content} describes, given its root group. */
    public static void write(ResultWriter.Folder folder, String name, BiConsumer<WritableGroup, Hdf5Output> content)
            throws IOException {
        folder.create(name, path -> {
            Hdf5Output output = new Hdf5Output();
            try (WritableHdfFile file = HdfFile.write(path)) {
                content.accept(file, output);
            }
            output.zeros.clear();
            if (!output.pending.isEmpty()) {
                output.fill(path);
            }
        });
    }

    /** Lets an array that is in memory anyway stand in for the zeros of its length. It is only read. */
    public void borrow(double[] existing) {
        zeros.putIfAbsent("double" + existing.length, existing);
    }

    public WritableNode doubles(WritableGroup parent, String name, int count, IntToDoubleFunction value) {
        return add(
                parent.putDataset(name, zeros.computeIfAbsent("double" + count, key -> new double[count])),
                count,
                (bytes, i) -> bytes.putDouble(value.applyAsDouble(i)));
    }

    /** The int64 numbers from 0 on. */
    public WritableNode indices(WritableGroup parent, String name, int count) {
        return add(parent.putDataset(name, new long[count]), count, ByteBuffer::putLong);
    }

    /** One int32, repeated. */
    public WritableNode repeated(WritableGroup parent, String name, int count, int value) {
        return add(
                parent.putDataset(name, zeros.computeIfAbsent("int" + count, key -> new int[count])),
                count,
                (bytes, i) -> bytes.putInt(value));
    }

    private WritableNode add(WritableNode dataset, int count, ObjIntConsumer<ByteBuffer> value) {
        pending.add(new Pending(dataset.getPath(), count, value));
        return dataset;
    }

    private void fill(Path path) throws IOException {
        try (HdfFile layout = new HdfFile(path);
                FileChannel channel = FileChannel.open(path, StandardOpenOption.WRITE)) {
            for (Pending column : pending) {
                ContiguousDataset dataset = (ContiguousDataset) layout.getDatasetByPath(column.path());
                ByteBuffer bytes =
                        ByteBuffer.allocate(BUFFER).order(((OrderedDataType) dataset.getDataType()).getByteOrder());
                channel.position(dataset.getDataAddress());
                for (int i = 0; i < column.count(); i++) {
                    column.value().accept(bytes, i);
                    if (!bytes.hasRemaining() || i == column.count() - 1) {
                        for (bytes.flip(); bytes.hasRemaining(); ) {
                            channel.write(bytes);
                        }
                        bytes.clear();
                    }
                }
            }
        }
    }
}
