// Arrays are passed as byte addresses in memory that the host lays out. Values are f32, taken four at a time.
export { combine, filter, multiply, peak } from './pointwise';
export { loadRings } from './rings';
export { cutAndJoin } from './surgery';
export { unloadRings } from './chains';
export { redistribute } from './redistribute';
export { stencil } from './stencil';
export { pointsToGridM4 } from './m4';
export { forward, inverse } from './fft';
export { advect, gridToPoints, pointsToGrid } from './particles';
export { contoursToGradient } from './contours';
export { scanContours } from './scan';
export { addSpline, sumRows } from './pixels';
export { loadBandRow, numberCrossings } from './band';
export { traceBand } from './trace';
export { copyTracedRing, findTracedRing } from './traced-rings';
