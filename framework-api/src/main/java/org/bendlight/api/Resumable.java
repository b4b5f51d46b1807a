package org.bendlight.api;

/** Something whose state goes into checkpoints. A writer or a measurement that implements this is included by the runtime. */
@FunctionalInterface
public interface Resumable {
    /** Passes all its state through an archive, in the same order whether that saves or loads. */
    void transfer(Archive archive);
}
