/** A third party's plugin, with one component of each common kind. */
package org.example.schemes;
