/* What the models' choices of a step share. Every limit on a step is a number over one of the problem's own rates. */

/** The step times the frequency of an oscillation that RK4 must follow. Five periods lose 0.2% of the amplitude. */
export const RADIANS_PER_RK4_STEP = 0.4;

/** The step of a state in which nothing changes. It is finite, in single precision too, so that it can be attempted. */
export const STEP_AT_REST = 1e30;

/** The shortest of some limits on a step, of which any or all may be infinite. */
export const shortestStep = (...limits: number[]): number => Math.min(...limits, STEP_AT_REST);
