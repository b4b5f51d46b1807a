package org.bendlight.io.vtk;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bendlight.api.ResultWriter;
import org.bendlight.api.result.Column;
import org.bendlight.api.result.Snapshot;
import org.bendlight.api.result.Table;

/** Writes grids as image data ({@code .vti}) and tables as {@code .vtt}. */
final class VtkWriter implements ResultWriter {
    @Override
    public void write(Table table, Folder folder) throws IOException {
        folder.write(table.name() + ".vtt", out -> {
            VtkXml xml = new VtkXml(out, "Table");
            xml.open("Table");
            xml.open(
                    "Piece",
                    "NumberOfCols",
                    Integer.toString(table.columns().size()),
                    "NumberOfRows",
                    Integer.toString(table.rows()));
            columns(xml, "RowData", table.columns());
            xml.finish();
        });
    }

    @Override
    public void write(Snapshot snapshot, Folder folder) throws IOException {
        if (snapshot.geometry() instanceof Snapshot.Grid grid) {
            folder.write(snapshot.name() + ".vti", out -> image(grid, snapshot.fields(), out));
        }
    }

    private static void image(Snapshot.Grid grid, List<Column> fields, OutputStream out) throws IOException {
        String extent = perAxis(grid, axis -> "0 " + (axis.points() - 1));
        VtkXml xml = new VtkXml(out, "ImageData");
        xml.open(
                "ImageData",
                "WholeExtent",
                extent,
                "Origin",
                perAxis(grid, axis -> Double.toString(axis.first())),
                "Spacing",
                perAxis(grid, axis -> Double.toString(axis.spacing())));
        xml.open("Piece", "Extent", extent);
        columns(xml, "PointData", fields);
        xml.finish();
    }

    private static String perAxis(Snapshot.Grid grid, Function<Snapshot.Axis, String> text) {
        return Stream.of(grid.x(), grid.y(), grid.z()).map(text).collect(Collectors.joining(" "));
    }

    private static void columns(VtkXml xml, String element, List<Column> columns) throws IOException {
        xml.open(element);
        for (Column column : columns) {
            xml.array(column.name(), 1, column.values());
        }
        xml.close();
    }
}
