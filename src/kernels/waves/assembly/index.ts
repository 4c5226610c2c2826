// A module of its own, which only shallow water loads. Arrays are byte addresses of f32 values.
export { combine } from '../../wasm/assembly/pointwise';
export {
  addUpwindAndDrag,
  addViscosity,
  anticipate,
  closeDryFaces,
  findExtrema,
  waveTendency,
  waveTransport,
} from './waves';
