package org.ictus.host.recording.matlab;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.ictus.core.Refusal;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.Char;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Source;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Sparse;
import us.hebi.matlab.mat.types.Struct;

/** A MATLAB file of version 5, 6 or 7, read by MFL. */
final class Mat5Workspace implements MatWorkspace {
    private final ScratchBuffers buffers = new ScratchBuffers();
    private final List<MatVariable> variables = new ArrayList<>();

    Mat5Workspace(Path file, ByteOrder order) {
        try (Source source = Sources.openStreamingFile(file.toFile())) {
            Mat5Bounds.check(file, order);
            MatFile content = Mat5.newReader(source)
                    .setBufferAllocator(buffers)
                    .disableSubsystemProcessing()
                    .readMat();
            content.getEntries().forEach(entry -> add(entry.getName(), entry.getValue(), 0));
        } catch (IOException | RuntimeException e) {
            buffers.close();
            Throwable cause = e.getCause() instanceof Refusal inner ? inner : e;
            throw cause instanceof Refusal refusal ? refusal : MatWorkspace.damaged(file, e);
        }
    }

    @Override
    public List<MatVariable> variables() {
        return variables;
    }

    @Override
    public void close() {
        buffers.close();
    }

    /** Objects such as tables, whose layout MathWorks does not publish, are passed over. */
    private void add(String name, Array array, int depth) {
        if (depth > MAX_DEPTH
                || array.getType() == MatlabType.Opaque
                || array.getNumDimensions() != 2
                || array.getNumElements() == 0) {
            return;
        }
        if (array instanceof Char text) {
            variables.add(MatVariable.ofTexts(name, lines(text)));
        } else if (array instanceof Matrix matrix
                && !(array instanceof Sparse)
                && !matrix.isComplex()
                && !matrix.isLogical()) {
            variables.add(new MatVariable(
                    name, matrix.getNumRows(), matrix.getNumCols(), index -> matrix.getDouble((int) index), List.of()));
        } else if (array instanceof Cell cell) {
            addAll(
                    name,
                    IntStream.range(0, cell.getNumElements())
                            .<Array>mapToObj(cell::get)
                            .toList(),
                    depth);
        } else if (array instanceof Struct struct) {
            for (String field : struct.getFieldNames()) {
                addAll(
                        name + "." + field,
                        IntStream.range(0, struct.getNumElements())
                                .<Array>mapToObj(i -> struct.get(field, i))
                                .toList(),
                        depth);
            }
        }
    }

    private void addAll(String name, List<Array> items, int depth) {
        if (items.stream().allMatch(Char.class::isInstance)) {
            variables.add(MatVariable.ofTexts(
                    name,
                    items.stream().flatMap(item -> lines((Char) item).stream()).toList()));
            return;
        }
        for (int i = 0; i < items.size(); i++) {
            add(items.size() == 1 ? name : name + "{" + (i + 1) + "}", items.get(i), depth + 1);
        }
    }

    private static List<String> lines(Char text) {
        return text.getNumElements() > MAX_TEXT_CHARS || text.getNumElements() == 0 || text.getNumDimensions() != 2
                ? List.of("")
                : IntStream.range(0, text.getNumRows())
                        .mapToObj(row -> text.getRow(row).strip())
                        .toList();
    }
}
