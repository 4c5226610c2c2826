// Arrays are byte addresses of f64, unless they are said to hold integers.
export { sumElements } from './filaments';
export { setTree, sumTree } from './tree';
