package org.bendlight.api;

/**
 * What cases of an older format meant by leaving out a key of a component. The runtime writes the value into such a case, so that a
 * filled-in case runs again, and a stopped run goes on, as it began. Formats 1, 2 and 3 are those of releases 0.1, 0.2 and 0.3.
 *
 * <p>It applies where a case names the component. For one that a solver picks by default, add an entry of that solver which names it.
 *
 * @param until the last format that meant this
 * @param key a dotted path within the component's section, or after a slash one from the top of the case
 * @param value as in a case file
 */
public record FormerDefault(int until, Role role, String component, String key, String value) {}
