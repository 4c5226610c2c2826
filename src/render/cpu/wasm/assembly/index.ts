// Arrays are passed as byte addresses in memory that the host lays out.
export { scanContours } from '../../../../kernels/wasm/assembly/scan';
export { addSpline, sumRows } from '../../../../kernels/wasm/assembly/pixels';
export { paintTriangles } from './stack-triangles';
export { blendLayers, blurLayer, smoothNet } from './stack-volume';
export { countNetPoints, traceNet } from './stack-net';
