import org.jspecify.annotations.NullMarked;

/** What the readers of text files in io-plugins share. It provides no component. */
@NullMarked
module org.bendlight.io.text {
    requires transitive org.bendlight.api;
    requires com.fasterxml.jackson.core;
    requires com.github.albfernandez.juniversalchardet;
    requires org.apache.commons.io;
    requires org.apache.commons.text;

    exports org.bendlight.io.text;
}
