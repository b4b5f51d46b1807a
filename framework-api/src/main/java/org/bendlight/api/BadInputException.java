package org.bendlight.api;

/** A fault in the case, with its cure. The runtime adds the file and line, and exits with code 2. */
public final class BadInputException extends RuntimeException {
    private final String key;
    private final boolean absolute;
    private final boolean unsupported;
    private final String problem;
    private final String remedy;

    private BadInputException(String key, boolean absolute, boolean unsupported, String problem, String remedy) {
        super((key.isEmpty() ? "" : key + ": ") + problem + " " + remedy);
        this.key = key;
        this.absolute = absolute;
        this.unsupported = unsupported;
        this.problem = problem;
        this.remedy = remedy;
    }

    /** A fault in one of the component's own keys, or with an empty key in its section as a whole. */
    public static BadInputException atKey(String key, String problem, String remedy) {
        return new BadInputException(key, false, false, problem, remedy);
    }

    /** A fault in the file that the component's key {@code file} names. */
    public static BadInputException inFile(String problem, String remedy) {
        return atKey("file", problem, remedy);
    }

    /** A fault at a path from the top of the case, such as {@code chamber.width} or {@code beamline.0}. */
    public static BadInputException inCase(String path, String problem, String remedy) {
        return new BadInputException(path, true, false, problem, remedy);
    }

    /** A sound case that this component cannot handle. The runtime adds the names of the components that can. */
    public static BadInputException unsupported(String path, String problem, String remedy) {
        return new BadInputException(path, true, true, problem, remedy);
    }

    /** A part that has no kernel for a device. {@code what} is the subject of that sentence. */
    public static BadInputException noKernel(String path, String what) {
        return unsupported(path, what + " has no OpenCL kernel.", "Use --backend cpu.");
    }

    /** This fault as seen from the top of the case, if it arose in the section at {@code path}. */
    public BadInputException within(String path) {
        if (absolute) {
            return this;
        }
        return inCase(key.isEmpty() || path.isEmpty() ? path + key : path + "." + key, problem, remedy);
    }

    public String key() {
        return key;
    }

    public boolean isUnsupported() {
        return unsupported;
    }

    /** What is wrong, as a sentence. */
    public String problem() {
        return problem;
    }

    /** What would be right, as a sentence. */
    public String remedy() {
        return remedy;
    }
}
