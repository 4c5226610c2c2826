/* What the validation cases need besides an engine. */
export { Basin } from '../../../src/models/stratified/solver/basin.ts';
export { solveConformalMap } from '../../../src/models/stratified/map/conformal-map.ts';
export { computeFluxes } from '../../../src/models/stratified/solver/throughflow.ts';
export { signedArea } from '../../../src/numerics/polygon.ts';
