package org.bendlight.api.capability;

import org.bendlight.api.result.Results;

/**
 * Values with their errors.
 *
 * @param errors NaN if none were estimated
 * @param share the largest error over the size to which the tolerance refers, for {@link Results#accuracy}
 */
public record Estimate(double[] values, double[] errors, double share) {}
