package org.bendlight.runtime.output;

import java.io.IOException;
import java.util.function.IntFunction;
import org.bendlight.api.ResultWriter;
import org.jspecify.annotations.Nullable;

/** The folder that writers get before there is one. In a run without a folder, their files are dropped. */
final class LateFolder implements ResultWriter.Folder {
    private ResultWriter.@Nullable Folder target;

    void open(ResultWriter.Folder folder) {
        target = folder;
    }

    @Override
    public void write(String name, ResultWriter.Content content) throws IOException {
        if (target != null) {
            target.write(name, content);
        }
    }

    @Override
    public void create(String name, ResultWriter.Creator creator) throws IOException {
        if (target != null) {
            target.create(name, creator);
        }
    }

    @Override
    public void writeOnEachRank(IntFunction<String> name, ResultWriter.Content content) throws IOException {
        if (target != null) {
            target.writeOnEachRank(name, content);
        }
    }
}
