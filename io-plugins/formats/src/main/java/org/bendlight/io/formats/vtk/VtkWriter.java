package org.bendlight.io.formats.vtk;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bendlight.api.Archive;
import org.bendlight.api.ResultWriter;
import org.bendlight.api.Resumable;
import org.bendlight.api.parallel.Slabs;
import org.bendlight.api.result.Column;
import org.bendlight.api.result.Snapshot;
import org.bendlight.api.result.Table;

/**
 * Writes grids as image data ({@code .vti}), points, triangles and lines as polygonal data ({@code .vtp}) and tables as {@code
 * .vtt}. A grid that is split among ranks gets a piece from each, and a {@code .pvti}. A series gets numbered files and a {@code .pvd} index, which is kept whole after each one.
 */
public final class VtkWriter implements ResultWriter, Resumable {
    private final Map<String, Map<String, Double>> series = new TreeMap<>();

    @Override
    public void transfer(Archive archive) {
        List<String> names = List.copyOf(series.keySet());
        int count = archive.count(names.size());
        for (int n = 0; n < count; n++) {
            Map<String, Double> times = series.computeIfAbsent(
                    archive.text(archive.isLoading() ? "" : names.get(n)), name -> new LinkedHashMap<>());
            List<String> files =
                    archive.text(String.join("\n", times.keySet())).lines().toList();
            double[] seconds = archive.array(
                    times.values().stream().mapToDouble(Double::doubleValue).toArray());
            IntStream.range(0, seconds.length).forEach(i -> times.put(files.get(i), seconds[i]));
        }
    }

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
            save(
                    snapshot,
                    ".vti",
                    out -> image(grid, new Slabs.Span(0, grid.z().points()), snapshot.fields(), out),
                    folder);
        } else if (snapshot.geometry() instanceof Snapshot.Slab slab) {
            pieces(snapshot, slab, folder);
        } else if (snapshot.geometry() instanceof Snapshot.Triangles mesh) {
            int[] ends = IntStream.rangeClosed(1, mesh.corners().length / 3)
                    .map(i -> 3 * i)
                    .toArray();
            save(
                    snapshot,
                    ".vtp",
                    out -> cells("Polys", flat(mesh.z(), mesh.x()), mesh.corners(), ends, snapshot.fields(), out),
                    folder);
        } else if (snapshot.geometry() instanceof Snapshot.Beam beam) {
            Snapshot.Points points = beam.places();
            int[] each = IntStream.range(0, points.z().length).toArray();
            save(
                    snapshot,
                    ".vtp",
                    out -> cells(
                            "Verts",
                            points,
                            each,
                            Arrays.stream(each).map(i -> i + 1).toArray(),
                            snapshot.fields(),
                            out),
                    folder);
        } else if (snapshot.geometry() instanceof Snapshot.Lines drawing) {
            double[] z = drawing.lines().stream()
                    .map(Snapshot.Line::z)
                    .flatMapToDouble(Arrays::stream)
                    .toArray();
            double[] x = drawing.lines().stream()
                    .map(Snapshot.Line::x)
                    .flatMapToDouble(Arrays::stream)
                    .toArray();
            int[] ends =
                    drawing.lines().stream().mapToInt(line -> line.z().length).toArray();
            Arrays.parallelPrefix(ends, Integer::sum);
            save(
                    snapshot,
                    ".vtp",
                    out -> cells(
                            "Lines", flat(z, x), IntStream.range(0, z.length).toArray(), ends, List.of(), out),
                    folder);
        }
    }

    /** VTK wants neighbouring pieces to share a plane. */
    private void pieces(Snapshot snapshot, Snapshot.Slab slab, Folder folder) throws IOException {
        Slabs planes = slab.planes();
        Snapshot.Grid grid = slab.whole();
        IntFunction<Slabs.Span> span = rank -> planes.of(rank).size() == 0
                ? planes.of(rank)
                : new Slabs.Span(planes.of(rank).from(), planes.of(rank).to() + 1).and(planes.all());
        List<Column> fields = snapshot.fields().stream()
                .map(field -> new Column(
                        field.name(),
                        field.label(),
                        field.unit(),
                        planes.exchange(
                                field.values(),
                                planes.own().from(),
                                grid.x().points() * grid.y().points(),
                                planes::of,
                                span)))
                .toList();
        String stem = stem(snapshot);
        IntFunction<String> name = rank -> stem + "_" + rank + ".vti";
        folder.writeOnEachRank(
                name, out -> image(grid, span.apply(planes.ranks().rank()), fields, out));
        save(
                snapshot,
                ".pvti",
                out -> {
                    VtkXml xml = new VtkXml(out, "PImageData");
                    openImage(xml, "PImageData", grid, planes.all());
                    xml.open("PPointData");
                    for (Column field : fields) {
                        xml.open("PDataArray", "type", "Float64", "Name", field.name());
                        xml.close();
                    }
                    xml.close();
                    for (int rank : IntStream.range(0, planes.ranks().count())
                            .filter(each -> planes.of(each).size() > 0)
                            .toArray()) {
                        xml.open("Piece", "Extent", extent(grid, span.apply(rank)), "Source", name.apply(rank));
                        xml.close();
                    }
                    xml.finish();
                },
                folder);
    }

    /** That of the next file of a snapshot. */
    private String stem(Snapshot snapshot) {
        return snapshot.name()
                + (snapshot.time().isEmpty()
                        ? ""
                        : String.format(
                                Locale.ROOT,
                                "_%04d",
                                series.getOrDefault(snapshot.name(), Map.of()).size()));
    }

    private void save(Snapshot snapshot, String extension, Content content, Folder folder) throws IOException {
        if (snapshot.time().isEmpty()) {
            folder.write(snapshot.name() + extension, content);
            return;
        }
        Map<String, Double> times = series.computeIfAbsent(snapshot.name(), name -> new LinkedHashMap<>());
        String file = stem(snapshot) + extension;
        folder.write(file, content);
        times.put(file, snapshot.time().getAsDouble());
        folder.write(snapshot.name() + ".pvd", out -> {
            VtkXml xml = new VtkXml(out, "Collection");
            xml.open("Collection");
            for (Map.Entry<String, Double> frame : times.entrySet()) {
                xml.open("DataSet", "timestep", frame.getValue().toString(), "file", frame.getKey());
                xml.close();
            }
            xml.finish();
        });
    }

    private static String extent(Snapshot.Grid grid, Slabs.Span planes) {
        return "0 " + (grid.x().points() - 1) + " 0 " + (grid.y().points() - 1) + " " + planes.from() + " "
                + (planes.to() - 1);
    }

    private static void openImage(VtkXml xml, String element, Snapshot.Grid grid, Slabs.Span planes)
            throws IOException {
        xml.open(
                element,
                "WholeExtent",
                extent(grid, planes),
                "Origin",
                perAxis(grid, axis -> Double.toString(axis.first())),
                "Spacing",
                perAxis(grid, axis -> Double.toString(axis.spacing())));
    }

    private static void image(Snapshot.Grid grid, Slabs.Span planes, List<Column> fields, OutputStream out)
            throws IOException {
        VtkXml xml = new VtkXml(out, "ImageData");
        openImage(xml, "ImageData", grid, planes);
        xml.open("Piece", "Extent", extent(grid, planes));
        columns(xml, "PointData", fields);
        xml.finish();
    }

    private static Snapshot.Points flat(double[] z, double[] x) {
        return new Snapshot.Points(z, x, new double[z.length]);
    }

    /** Cells of one kind. {@code ends} says where each one's list of points ends. */
    private static void cells(
            String kind, Snapshot.Points places, int[] points, int[] ends, List<Column> fields, OutputStream out)
            throws IOException {
        double[] z = places.z();
        VtkXml xml = new VtkXml(out, "PolyData");
        xml.open("PolyData");
        xml.open(
                "Piece",
                "NumberOfPoints",
                Integer.toString(z.length),
                "NumberOf" + kind,
                Integer.toString(ends.length));
        columns(xml, "PointData", fields);
        xml.open("Points");
        xml.array(
                "points",
                3,
                IntStream.range(0, 3 * z.length)
                        .mapToDouble(n -> n % 3 == 0 ? places.x()[n / 3] : n % 3 == 1 ? places.y()[n / 3] : z[n / 3])
                        .toArray());
        xml.close();
        xml.open(kind);
        xml.array("connectivity", points);
        xml.array("offsets", ends);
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
