/** The dense real part of the Efficient Java Matrix Library, unchanged. */
module org.bendlight.ejml {
    exports org.ejml.data;
    exports org.ejml.dense.row;
    exports org.ejml.dense.row.factory;
    exports org.ejml.interfaces.decomposition;
}
