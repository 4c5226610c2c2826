// Arrays are byte addresses. Values are f64, and an index of a node or an unknown is its offset in bytes.
export { solve } from './poisson';
export { jacobian, removeMean, sumLinks } from './operators';
