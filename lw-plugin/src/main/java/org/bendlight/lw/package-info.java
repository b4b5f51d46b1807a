/**
 * The plugin of tracking and retarded fields. It lists the solvers, elements and effects, which live in the packages
 * below.
 */
package org.bendlight.lw;
