package org.ictus.host.recording.matlab;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.object.datatype.OrderedDataType;
import io.jhdf.object.datatype.Reference;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.ictus.core.Refusal;
import org.ictus.host.recording.OpenFile;
import org.ictus.host.recording.stored.Track;

/** A MATLAB file of version 7.3, which is HDF5 with the sides of each matrix swapped, read by jHDF. */
final class Hdf5Workspace implements MatWorkspace {
    private static final int MAX_NODES = 50_000;

    /** Deflate packs no tighter, so a larger matrix cannot be in the file. */
    private static final int MAX_PACKING = 1100;

    private static final Pattern NUMERIC = Pattern.compile("double|single|u?int\\d+");

    private final Path path;
    private final OpenFile source;
    private final HdfFile file;
    private final List<MatVariable> variables = new ArrayList<>();
    private int nodes;

    Hdf5Workspace(Path path) {
        this.path = path;
        this.source = new OpenFile(path);
        try {
            this.file = guarded(() -> Hdf5Storage.root(source.channel()));
            guarded(() -> {
                add("", file, 0);
                return variables;
            });
        } catch (Refusal e) {
            close();
            throw e;
        }
    }

    @Override
    public List<MatVariable> variables() {
        return variables;
    }

    @Override
    public void close() {
        source.close();
    }

    /** On damaged files the library asks for arrays of any size, and follows trees that lead back to themselves. */
    private <T> T guarded(Supplier<T> reading) {
        try {
            return reading.get();
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
            throw e instanceof Refusal refusal ? refusal : MatWorkspace.damaged(path, e);
        }
    }

    private void add(String name, Node node, int depth) {
        Refusal.unless(
                ++nodes <= MAX_NODES, path + ": holds more than " + MAX_NODES + " arrays; save just the samples.");
        // A link may lead to another file.
        if (depth > MAX_DEPTH || node.isLink()) {
            return;
        }
        if (node instanceof Group group) {
            new TreeMap<>(group.getChildren()).forEach((field, child) -> {
                if (!field.startsWith("#")) {
                    add(name.isEmpty() ? field : name + "." + field, child, depth + 1);
                }
            });
        } else if (node instanceof Dataset data && isMatrix(data)) {
            addMatrix(name, data, depth);
        }
    }

    private void addMatrix(String name, Dataset data, int depth) {
        int[] sides = data.getDimensions();
        if (data.getSizeInBytes() / MAX_PACKING > file.size()) {
            throw new IllegalArgumentException(name + " is larger than its file");
        }
        if (kind(data).equals("char")) {
            variables.add(MatVariable.ofTexts(name, lines(data)));
        } else if (NUMERIC.matcher(kind(data)).matches() && data.getDataType() instanceof OrderedDataType) {
            Hdf5Numbers numbers = new Hdf5Numbers(file, data);
            variables.add(new MatVariable(name, sides[1], sides[0], numbers, List.of()));
        } else if (data.getDataType() instanceof Reference && data.getSize() <= Track.MAX_PER_FILE) {
            Hdf5Numbers addresses = new Hdf5Numbers(file, data);
            addCells(
                    name,
                    LongStream.range(0, data.getSize())
                            .mapToObj(i -> file.getNodeByAddress((long) addresses.applyAsDouble(i)))
                            .toList(),
                    depth);
        }
    }

    private void addCells(String name, List<Node> items, int depth) {
        if (items.stream()
                .allMatch(item -> item instanceof Dataset && kind(item).equals("char"))) {
            variables.add(MatVariable.ofTexts(
                    name,
                    items.stream()
                            .flatMap(item -> lines((Dataset) item).stream())
                            .toList()));
            return;
        }
        for (int i = 0; i < items.size(); i++) {
            add(items.size() == 1 ? name : name + "{" + (i + 1) + "}", items.get(i), depth + 1);
        }
    }

    private static boolean isMatrix(Dataset data) {
        return data.getDimensions().length == 2 && data.getSize() > 0 && !data.isEmpty();
    }

    private static String kind(Node node) {
        Attribute kind = node.getAttribute("MATLAB_class");
        return kind == null || kind.getSizeInBytes() > MAX_TEXT_CHARS ? "" : String.valueOf(kind.getData());
    }

    private List<String> lines(Dataset text) {
        if (!isMatrix(text) || text.getSize() > MAX_TEXT_CHARS) {
            return List.of("");
        }
        int[] sides = text.getDimensions();
        Hdf5Numbers codes = new Hdf5Numbers(file, text);
        return IntStream.range(0, sides[1])
                .mapToObj(row -> IntStream.range(0, sides[0])
                        .mapToObj(i -> String.valueOf((char) codes.applyAsDouble((long) i * sides[1] + row)))
                        .collect(Collectors.joining())
                        .strip())
                .toList();
    }
}
