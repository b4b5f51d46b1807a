package org.bendlight.lw.csr3d;

/**
 * The sources at one height over the witnesses, between two distances behind them.
 *
 * @param isImage whether the plates set that height, and not the bunch's own size
 * @param weight the factor of its potentials
 * @param focusing ∂V/∂y gains (focusing·y + pull) times the sheet's ∂V/∂h over h, with y from the centroid
 */
record SourceSheet(
        double height, double nearest, double farthest, boolean isImage, double weight, double focusing, double pull) {
    /** The height at one plane, where the bunch may have been taller or flatter than it is now. */
    double heightAt(SourcePlane source) {
        return isImage ? height : height * source.heightening;
    }
}
