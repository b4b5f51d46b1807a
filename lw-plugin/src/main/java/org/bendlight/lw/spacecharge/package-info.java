/**
 * Longitudinal space charge as an effect, {@link org.bendlight.lw.spacecharge.SpaceCharge}, in free space or screened by walls.
 */
package org.bendlight.lw.spacecharge;
