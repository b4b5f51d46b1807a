package org.bendlight.api.result;

import java.util.List;
import java.util.Map;

/** All that is known of a finished study, or of the trials of an optimisation. The runtime implements it, and later versions may add methods. */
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

    List<ColourMap> maps();

    /** The stem of the summary's file name. */
    String name();

    /** For each row, the headlines that tell it from the others. Empty where the rows are compared by their error instead. */
    List<List<Headline>> headlines();

    /** Those of the best row, if one is. */
    List<Headline> best();
}
