// Arrays are passed as byte addresses in memory that the host lays out.
export { scanContours } from '../../../../kernels/wasm/assembly/scan';
export { addSpline, sumRows } from '../../../../kernels/wasm/assembly/pixels';
