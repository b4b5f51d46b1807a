/** The commands, their options and their exit codes, and the terminal that they speak to. */
package org.bendlight.commands;
