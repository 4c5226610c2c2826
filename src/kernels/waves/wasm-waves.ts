import text from 'virtual:wasm-waves';
import { Heap } from '../wasm/heap.js';
import { createLoader } from '../wasm/loader.js';
import type { CGrid, Flow, Plane, Transport, WaveKernels } from './wave-kernels.js';

/** The functions of `assembly/index.ts`. */
type Routine =
  | 'combine'
  | 'waveTransport'
  | 'anticipate'
  | 'waveTendency'
  | 'addUpwindAndDrag'
  | 'addViscosity'
  | 'closeDryFaces'
  | 'findExtrema';

const instantiate = createLoader<Routine>(text);

const at = (plane: Plane): number => (plane as Plane & { address: number }).address;
const ofFlow = ({ height, u, v }: Flow): number[] => [at(height), at(u), at(v)];
const ofTransport = ({ east, north, mass, pv }: Transport): number[] => [east, north, mass, pv].map(at);
const ofGrid = ({ pitch, rows, bottom }: CGrid): number[] => [pitch, rows, at(bottom)];

/** The wave kernels in WebAssembly: single precision, in SIMD vectors of four. */
export async function createWasmWaves(): Promise<WaveKernels> {
  const assembly = await instantiate();
  const heap = new Heap(assembly.memory);
  return {
    name: 'wasm',

    allocate(length) {
      const address = heap.allocate(length);
      return {
        address,
        get values() {
          return heap.view(address, length);
        },
      };
    },

    combine(out, a, first, b, second) {
      assembly.combine(at(out), a, at(first), b, at(second), out.values.length);
    },

    addShifted(out, weight, source, shift, start, count) {
      const target = at(out) + 4 * start;
      assembly.combine(target, 1, target, weight, at(source) + 4 * (start + shift), count);
    },

    transport(out, flow, grid, { form, gravity, thinnest }) {
      const place = [...ofGrid(grid), at(grid.widths), at(grid.coriolis), grid.spacing];
      assembly.waveTransport(...ofTransport(out), ...ofFlow(flow), ...place, form, gravity, thinnest);
    },

    anticipate(out, transport, { pitch, rows, spacing }, { dissipationTime }) {
      assembly.anticipate(at(out), ...ofTransport(transport), pitch, rows, dissipationTime / spacing);
    },

    tendency(out, flow, lagged, { east, north, pv }, grid, scheme) {
      const sources = [...ofFlow(flow), ...[lagged.u, lagged.v, east, north, pv].map(at)];
      const place = [...ofGrid(grid), at(grid.widths), grid.spacing];
      const { form, gravity, viscosity, dissipationTime, thinnest } = scheme;
      const physics = [form, gravity, viscosity, dissipationTime, thinnest];
      assembly.waveTendency(...ofFlow(out), ...sources, ...place, ...physics);
    },

    addUpwindAndDrag(out, { height, u, v }, grid, { gravity, film }, drag) {
      const shared = [at(height), ...ofGrid(grid), grid.spacing, gravity, film, drag];
      assembly.addUpwindAndDrag(at(out.u), at(u), at(v), 1, grid.pitch, ...shared);
      assembly.addUpwindAndDrag(at(out.v), at(v), at(u), grid.pitch, 1, ...shared);
    },

    addViscosity({ u, v }, flow, stress, grid, { gravity, viscosity, boreViscosity, film }) {
      const place = [...ofGrid(grid), at(grid.widths), grid.spacing];
      const physics = [gravity, viscosity, boreViscosity, film];
      assembly.addViscosity(at(u), at(v), ...ofFlow(flow), at(stress), ...place, ...physics);
    },

    closeDryFaces({ u, v }, height, grid, film) {
      assembly.closeDryFaces(at(u), at(v), at(height), ...ofGrid(grid), film);
    },

    findExtrema(out, flow, grid) {
      assembly.findExtrema(at(out), ...ofFlow(flow), ...ofGrid(grid));
    },
  };
}
