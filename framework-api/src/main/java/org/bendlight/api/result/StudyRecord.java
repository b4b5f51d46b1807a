package org.bendlight.api.result;

import java.util.List;
import java.util.Map;

/** All that is known of a finished study. The runtime implements it, and later versions may add methods. */
public interface StudyRecord {
    /** The case file's name. All text here may hold the user's, which a writer must escape. */
    String title();

    /** Bendlight's version. */
    String version();

    /** The case with its study, as YAML. */
    String caseText();

    /** What was compared with what, and how, in sentences. */
    List<String> method();

    List<Notice> notices();

    /** The names of the summary's columns, starting with the varied keys. */
    List<String> columns();

    /** One row for each variant. A cell is a String or a Double, and absent where there is nothing to say. */
    List<Map<String, Object>> rows();

    List<Figure> figures();
}
