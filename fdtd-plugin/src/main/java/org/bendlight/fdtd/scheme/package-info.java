/**
 * Field schemes, one in each file: Yee's, TE/TM splitting and alternating directions. Each gives its update and its
 * dispersion relation.
 */
package org.bendlight.fdtd.scheme;
