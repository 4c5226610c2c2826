// Arrays are passed as byte addresses in memory that the host lays out. Planes have packed rows, and may be overrun by a
// vector. Planes of values (f32) and masks (bytes) start at their lowest row; pixels and their coverage at their top row.
export { scanContours } from '../../../../kernels/wasm/assembly/scan';
export { addSpline, sumRows } from '../../../../kernels/wasm/assembly/pixels';
export { colourField, maskPositive } from './colour';
export { composite, coverSegments, setTarget } from './cover';
export { coverInside, maskInside, scanCurves } from './curves';
export { gather } from './gather';
export { mapGlobe, maskGlobe } from './globe';
export { addPlane, interpolate } from './grids';
export { coverIsolines } from './isolines';
export { paintSphere } from './spheres';
export { paintTriangles } from './stack-triangles';
export { blendLayers, blurLayer, smoothNet } from './stack-volume';
export { countNetPoints, traceNet } from './stack-net';
export { mapTriangles, sampleTriangles } from './triangles';
