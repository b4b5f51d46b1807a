/**
 * What any run on the grid is made from: its domain, sides and numerical method, and the interfaces of a planned and a
 * running case.
 */
package org.bendlight.fdtd.setup;
