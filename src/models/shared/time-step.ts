/* Limits on the time step that models share. Every limit is a number over one of the problem's own rates. */

/** dt × ω for an oscillation that RK4 must follow. Five periods lose 0.2% of the amplitude. */
export const RADIANS_PER_RK4_STEP = 0.4;

/** dt × max|vorticity| for a flow carried by contours. The fastest vortex turns by a quarter of a radian in a step. */
export const VORTICITY_PER_STEP = 0.5;

/** The step of a state in which nothing changes. It is finite, in single precision too, so that it can be attempted. */
export const STEP_AT_REST = 1e30;

/** The shortest of some limits on a step, of which any or all may be infinite. */
export const shortestStep = (...limits: number[]): number => Math.min(...limits, STEP_AT_REST);
