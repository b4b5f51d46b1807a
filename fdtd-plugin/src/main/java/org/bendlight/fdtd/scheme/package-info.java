/**
 * Field schemes, one in each file: Yee's, Fang's, TE/TM splitting and alternating directions. Each gives its update and its
 * dispersion relation.
 */
package org.bendlight.fdtd.scheme;
