import org.jspecify.annotations.NullMarked;

/** Two schemes that Bendlight does not have. The module is open, since Bendlight builds its classes by reflection. */
@NullMarked
open module org.example.schemes {
    requires org.bendlight.api;

    provides org.bendlight.api.Plugin with
            org.example.schemes.ExamplePlugin;
}
