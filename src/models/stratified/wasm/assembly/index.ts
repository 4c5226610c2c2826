// Arrays are byte addresses of f64. A grid has `columns` + 1 by `rows` + 1 nodes, and `columns` is a power of two.
export { invert } from './poisson';
export { addAdvection, accumulateStage } from './transport';
