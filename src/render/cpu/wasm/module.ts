import text from 'virtual:wasm-painter';
import { createLoader, type Exports } from '../../../kernels/wasm/loader.js';
import type { RasterRoutine } from '../../../kernels/wasm/wasm-raster.js';

/** The functions of `assembly/index.ts`, where their parameters are named. */
type Routine =
  | RasterRoutine
  | 'colourField'
  | 'maskPositive'
  | 'composite'
  | 'paintSphere'
  | 'coverSegments'
  | 'setTarget'
  | 'coverInside'
  | 'maskInside'
  | 'scanCurves'
  | 'mapGlobe'
  | 'maskGlobe'
  | 'addPlane'
  | 'gather'
  | 'interpolate'
  | 'coverIsolines'
  | 'mapTriangles'
  | 'sampleTriangles'
  | 'paintTriangles'
  | 'blurLayer'
  | 'blendLayers'
  | 'traceNet'
  | 'smoothNet'
  | 'countNetPoints';

export type Assembly = Exports<Routine>;

export const instantiate = createLoader<Routine>(text);
