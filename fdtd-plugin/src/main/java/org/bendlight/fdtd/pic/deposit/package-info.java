/**
 * The third stage of the cycle: the current of the moved particles, put on the grid's edges. All schemes but the
 * direct one conserve charge exactly.
 */
package org.bendlight.fdtd.pic.deposit;
