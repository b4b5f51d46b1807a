package org.bendlight.io.formats.vtk;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import javax.xml.stream.XMLStreamException;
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
        folder.write(table.name() + ".vtt", VtkXml.file("Table", xml -> {
            xml.open("Piece").with("NumberOfCols", table.columns().size()).with("NumberOfRows", table.rows());
            xml.columns("RowData", table.columns());
        }));
    }

    @Override
    public void write(Snapshot snapshot, Folder folder) throws IOException {
        List<Column> fields = snapshot.fields();
        if (snapshot.geometry() instanceof Snapshot.Grid grid) {
            save(snapshot, ".vti", image(grid, new Slabs.Span(0, grid.z().points()), fields), folder);
        } else if (snapshot.geometry() instanceof Snapshot.Slab slab) {
            pieces(snapshot, slab, folder);
        } else if (snapshot.geometry() instanceof Snapshot.Triangles mesh) {
            int[] ends = IntStream.rangeClosed(1, mesh.corners().length / 3)
                    .map(i -> 3 * i)
                    .toArray();
            save(snapshot, ".vtp", cells("Polys", flat(mesh.z(), mesh.x()), mesh.corners(), ends, fields), folder);
        } else if (snapshot.geometry() instanceof Snapshot.Beam beam) {
            int[] each = IntStream.range(0, beam.places().z().length).toArray();
            int[] ends = Arrays.stream(each).map(i -> i + 1).toArray();
            save(snapshot, ".vtp", cells("Verts", beam.places(), each, ends, fields), folder);
        } else if (snapshot.geometry() instanceof Snapshot.Lines drawing) {
            save(snapshot, ".vtp", lines(drawing.lines()), folder);
        }
    }

    private static Content lines(List<Snapshot.Line> lines) {
        double[] z =
                lines.stream().flatMapToDouble(line -> Arrays.stream(line.z())).toArray();
        double[] x =
                lines.stream().flatMapToDouble(line -> Arrays.stream(line.x())).toArray();
        int[] ends = lines.stream().mapToInt(line -> line.z().length).toArray();
        Arrays.parallelPrefix(ends, Integer::sum);
        return cells("Lines", flat(z, x), IntStream.range(0, z.length).toArray(), ends, List.of());
    }

    /** VTK wants neighbouring pieces to share a plane. */
    private void pieces(Snapshot snapshot, Snapshot.Slab slab, Folder folder) throws IOException {
        Slabs planes = slab.planes();
        Snapshot.Grid grid = slab.whole();
        IntFunction<Slabs.Span> span = rank -> planes.of(rank).size() == 0
                ? planes.of(rank)
                : new Slabs.Span(planes.of(rank).from(), planes.of(rank).to() + 1).and(planes.all());
        int perPlane = grid.x().points() * grid.y().points();
        List<Column> fields = new ArrayList<>();
        for (Column field : snapshot.fields()) {
            double[] values = planes.exchange(field.values(), planes.own().from(), perPlane, planes::of, span);
            fields.add(field.with(values));
        }
        String stem = stem(snapshot);
        IntFunction<String> name = rank -> stem + "_" + rank + ".vti";
        folder.writeOnEachRank(name, image(grid, span.apply(planes.ranks().rank()), fields));
        Content index = VtkXml.file("PImageData", xml -> {
            withGrid(xml, grid, planes.all()).open("PPointData");
            for (Column field : fields) {
                xml.open("PDataArray")
                        .with("type", "Float64")
                        .with("Name", field.name())
                        .close();
            }
            xml.close();
            for (int rank = 0; rank < planes.ranks().count(); rank++) {
                if (planes.of(rank).size() > 0) {
                    xml.open("Piece").with("Extent", extent(grid, span.apply(rank)));
                    xml.with("Source", name.apply(rank)).close();
                }
            }
        });
        save(snapshot, ".pvti", index, folder);
    }

    /** That of the next file of a snapshot. */
    private String stem(Snapshot snapshot) {
        int number = series.getOrDefault(snapshot.name(), Map.of()).size();
        return snapshot.name() + (snapshot.time().isEmpty() ? "" : String.format(Locale.ROOT, "_%04d", number));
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
        folder.write(snapshot.name() + ".pvd", VtkXml.file("Collection", xml -> {
            for (Map.Entry<String, Double> frame : times.entrySet()) {
                xml.open("DataSet")
                        .with("timestep", frame.getValue())
                        .with("file", frame.getKey())
                        .close();
            }
        }));
    }

    private static String extent(Snapshot.Grid grid, Slabs.Span planes) {
        return "0 " + (grid.x().points() - 1) + " 0 " + (grid.y().points() - 1) + " " + planes.from() + " "
                + (planes.to() - 1);
    }

    private static VtkXml withGrid(VtkXml xml, Snapshot.Grid grid, Slabs.Span planes) throws XMLStreamException {
        return xml.with("WholeExtent", extent(grid, planes))
                .with(
                        "Origin",
                        grid.x().first() + " " + grid.y().first() + " "
                                + grid.z().first())
                .with(
                        "Spacing",
                        grid.x().spacing() + " " + grid.y().spacing() + " "
                                + grid.z().spacing());
    }

    private static Content image(Snapshot.Grid grid, Slabs.Span planes, List<Column> fields) {
        return VtkXml.file("ImageData", xml -> {
            withGrid(xml, grid, planes).open("Piece").with("Extent", extent(grid, planes));
            xml.columns("PointData", fields);
        });
    }

    private static Snapshot.Points flat(double[] z, double[] x) {
        return new Snapshot.Points(z, x, new double[z.length]);
    }

    /** Cells of one kind. {@code ends} says where each one's list of points ends. */
    private static Content cells(String kind, Snapshot.Points places, int[] points, int[] ends, List<Column> fields) {
        double[][] xyz = {places.x(), places.y(), places.z()};
        int count = places.z().length;
        return VtkXml.file("PolyData", xml -> {
            xml.open("Piece").with("NumberOfPoints", count).with("NumberOf" + kind, ends.length);
            xml.columns("PointData", fields);
            double[] interleaved = new double[3 * count];
            Arrays.setAll(interleaved, n -> xyz[n % 3][n / 3]);
            xml.open("Points").array("points", 3, interleaved);
            xml.close();
            xml.open(kind).array("connectivity", points);
            xml.array("offsets", ends);
        });
    }
}
