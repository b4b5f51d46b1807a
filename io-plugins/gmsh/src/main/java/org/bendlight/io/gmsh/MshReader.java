package org.bendlight.io.gmsh;

import gnu.trove.list.array.TDoubleArrayList;
import gnu.trove.list.array.TIntArrayList;
import gnu.trove.map.hash.TLongIntHashMap;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.LongSupplier;
import org.bendlight.api.BadInputException;
import org.bendlight.io.text.TextFile;

/** Reads the nodes and triangles of a Gmsh file, version 2.2 or 4.1, text or binary. Points and lines are passed over. */
final class MshReader {
    private static final long MAX_BYTES = 1L << 30;
    private static final int LINE = 1;
    private static final int TRIANGLE = 2;
    private static final int POINT = 15;

    final TDoubleArrayList x = new TDoubleArrayList();
    final TDoubleArrayList y = new TDoubleArrayList();

    /** Three nodes for each triangle, by their place in {@link #x}. */
    final TIntArrayList corners = new TIntArrayList();

    private final MshInput in;
    private final TLongIntHashMap places = new TLongIntHashMap(1024, 0.5f, -1, -1);

    /** Version 2.2 writes a triangle once for each physical group that it is in. */
    private final Set<List<Integer>> seen = new HashSet<>();

    MshReader(Path path) {
        in = new MshInput(content(path), String.valueOf(path.getFileName()));
        boolean version4 = readFormat();
        for (String section = in.word(); !section.isEmpty(); section = in.word()) {
            if (!section.startsWith("$")) {
                throw in.fault(TextFile.quote(section) + " stands where a section should start.");
            }
            in.endLine();
            String end = "$End" + section.substring(1);
            switch (section) {
                case "$Nodes" -> readNodes(version4, false);
                case "$ParametricNodes" -> readNodes(false, true);
                case "$Elements" -> readElements(version4);
                default -> {
                    in.skipTo(end);
                    continue;
                }
            }
            if (!in.word().equals(end)) {
                throw in.fault("The section does not end where its counts say.");
            }
        }
        if (corners.isEmpty()) {
            throw in.fault(
                    "There are no triangles.", "Mesh the surface in 2D. With physical groups, put the surface in one.");
        }
    }

    private static byte[] content(Path path) {
        try (InputStream in = TextFile.bytes(path, "$M")) {
            if (Files.size(path) > MAX_BYTES) {
                throw BadInputException.inFile("'" + path + "' is larger than 1 GiB.", "Mesh more coarsely.");
            }
            return in.readAllBytes();
        } catch (IOException e) {
            throw TextFile.unreadable(path, e);
        }
    }

    private boolean readFormat() {
        if (!in.word().equals("$MeshFormat")) {
            throw in.fault("This is not a Gmsh mesh.");
        }
        String version = in.word();
        if (!version.equals("2.2") && !version.equals("4.1")) {
            throw in.fault("The format is " + version + ".");
        }
        boolean binary = in.textInteger() != 0;
        if (in.textInteger() != Long.BYTES) {
            throw in.fault("The data size is not 8.");
        }
        if (binary) {
            in.switchToBinary();
        }
        in.skipTo("$EndMeshFormat");
        return version.equals("4.1");
    }

    private void readNodes(boolean version4, boolean parametric) {
        if (!version4) {
            int count = in.count(in.textInteger());
            in.endLine();
            for (int i = 0; i < count; i++) {
                addNode(in.integer(), 0);
                if (parametric) {
                    // The dimension and tag of the node's entity follow, and its place on a curve or surface.
                    long dimension = in.integer();
                    in.integer();
                    for (long n = dimension == 1 || dimension == 2 ? dimension : 0; n > 0; n--) {
                        in.real();
                    }
                }
            }
            return;
        }
        for (int blocks = blocks(); blocks > 0; blocks--) {
            long dimension = in.integer();
            in.integer();
            long parameters = in.integer() == 0 ? 0 : dimension;
            long[] tags = new long[in.count(in.size())];
            Arrays.setAll(tags, i -> in.size());
            for (long tag : tags) {
                addNode(tag, in.count(parameters));
            }
        }
    }

    /** The header of a section of version 4: the blocks, then the total and the range of tags. */
    private int blocks() {
        int blocks = in.count(in.size());
        for (int i = 0; i < 3; i++) {
            in.size();
        }
        return blocks;
    }

    private void addNode(long tag, int parameters) {
        if (tag < 0 || places.put(tag, x.size()) >= 0) {
            throw in.fault("The node tag " + tag + " is repeated or negative.");
        }
        x.add(in.real());
        y.add(in.real());
        if (Math.abs(in.real()) > 1e-9) {
            throw in.fault(
                    "Node " + tag + " is out of Gmsh's plane z = 0.",
                    "Draw the chamber with s as the first coordinate and x as the second.");
        }
        for (int i = 0; i < parameters; i++) {
            in.real();
        }
    }

    private void readElements(boolean version4) {
        if (version4) {
            for (int blocks = blocks(); blocks > 0; blocks--) {
                in.integer();
                in.integer();
                long type = in.integer();
                for (int left = in.count(in.size()); left > 0; left--) {
                    in.size();
                    addElement(type, in::size);
                }
            }
            return;
        }
        int left = in.count(in.textInteger());
        in.endLine();
        while (left > 0) {
            // Binary files share a header of type, count and tags among a run of elements. Text has one on each line.
            long first = in.integer();
            long second = in.integer();
            int tags = in.count(in.integer());
            int run = in.isBinary() ? Math.max(1, in.count(second)) : 1;
            for (int i = 0; i < run; i++, left--) {
                for (int skipped = in.isBinary() ? -1 : 0; skipped < tags; skipped++) {
                    in.integer();
                }
                addElement(in.isBinary() ? first : second, in::integer);
            }
        }
    }

    private void addElement(long type, LongSupplier tags) {
        if (type != POINT && type != LINE && type != TRIANGLE) {
            throw in.fault(
                    "An element is of type " + type + ".",
                    "Mesh with first-order triangles only, and do not recombine them.");
        }
        int[] nodes = new int[type == POINT ? 1 : type == LINE ? 2 : 3];
        for (int i = 0; i < nodes.length; i++) {
            long tag = tags.getAsLong();
            nodes[i] = places.get(tag);
            if (nodes[i] < 0) {
                throw in.fault("An element names node " + tag + ", which is not there.");
            }
        }
        if (type == TRIANGLE && seen.add(Arrays.stream(nodes).sorted().boxed().toList())) {
            corners.add(nodes);
        }
    }
}
