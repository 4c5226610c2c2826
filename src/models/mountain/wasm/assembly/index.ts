// Arrays are byte addresses of f64, and `pitch`, `first` and `last` are in bytes. A loop may miss or overrun an end of
// its range by one cell, which is in the halo.
export { advectFifth } from './advection';
export { factorColumns, findGainX, scaleToIncrements } from './coefficients';
export { addFlatGradient, addSlopingGradient, findSlopeFlux, sweepDown, sweepUp } from './small-step';
