import org.jspecify.annotations.NullMarked;

/** What the readers of text files in io-plugins share. It provides no component. */
@NullMarked
module org.bendlight.io.text {
    requires transitive org.bendlight.api;

    exports org.bendlight.io.text;
}
