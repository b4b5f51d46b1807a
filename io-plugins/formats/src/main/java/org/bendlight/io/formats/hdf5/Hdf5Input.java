package org.bendlight.io.formats.hdf5;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Node;
import io.jhdf.object.message.DataLayout;
import java.lang.reflect.Array;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.bendlight.api.BadInputException;
import org.bendlight.api.parallel.Slabs;
import org.bendlight.io.text.TextFile;

/** Reads an HDF5 file that may be damaged. */
public final class Hdf5Input {
    private Hdf5Input() {}

    /** Whether a file starts with HDF5's signature. */
    public static boolean isHdf5(Path path) {
        return TextFile.firstBytes(path).equals("894844460d");
    }

    /** An attribute that is a string, or the first of an array of them. */
    public static Optional<String> text(Node node, String name) {
        return attribute(node, name).map(data -> (data instanceof String[] many ? many[0] : data.toString()).strip());
    }

    /** A numeric attribute, with one value if it is a scalar. */
    public static Optional<double[]> numbers(Node node, String name) {
        return attribute(node, name).map(Hdf5Input::doubles);
    }

    public static double number(Node node, String name, double otherwise) {
        return numbers(node, name).map(values -> values[0]).orElse(otherwise);
    }

    /** Some of a dataset's values. Only one that jHDF cannot read in part is read whole first. */
    public static double[] rows(Dataset dataset, Slabs.Span rows) {
        if (rows.size() == dataset.getSize()) {
            return doubles(dataset.getDataFlat());
        }
        if (dataset.getDimensions().length == 1 && dataset.getDataLayout() == DataLayout.CONTIGUOUS) {
            return doubles(dataset.getData(new long[] {rows.from()}, new int[] {rows.size()}));
        }
        return Arrays.copyOfRange(doubles(dataset.getDataFlat()), rows.from(), rows.to());
    }

    /** One number, or a flat array of any kind of number. A double[] is passed on as it is. */
    private static double[] doubles(Object data) {
        if (data instanceof double[] values) {
            return values;
        }
        return data instanceof Number number
                ? new double[] {number.doubleValue()}
                : IntStream.range(0, Array.getLength(data))
                        .mapToDouble(i -> ((Number) Array.get(data, i)).doubleValue())
                        .toArray();
    }

    private static Optional<Object> attribute(Node node, String name) {
        return Optional.ofNullable(node.getAttributes().get(name)).map(Attribute::getData);
    }

    /** jHDF trusts the sizes and addresses in a file, so damage shows as any of the failures caught here. */
    public static <T> T read(Path path, String format, Function<HdfFile, T> reader) {
        TextFile.requireUnpacked(path);
        try (HdfFile file = new HdfFile(path)) {
            return reader.apply(file);
        } catch (BadInputException fault) {
            throw fault;
        } catch (RuntimeException | StackOverflowError | OutOfMemoryError | InternalError damage) {
            throw BadInputException.inFile(
                    "'" + path.getFileName() + "', of " + path.toFile().length() + " bytes, is no sound " + format
                            + " file: " + damage.getMessage() + ".",
                    "It may be cut short. Check it with h5dump.");
        }
    }
}
