/** Text files as people save them: their lines, their tables of numbers, and the labels of their units. */
package org.bendlight.io.text;
