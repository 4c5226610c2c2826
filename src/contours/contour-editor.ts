import type { Kernels, Points } from '../kernels/kernels.js';
import type { WasmKernels } from '../kernels/wasm/wasm-kernels.js';
import { ContourSet, type Resolution } from './contour-set.js';
import { Redistribution } from './redistribute.js';
import { Rings } from './rings.js';
import { Surgery } from './surgery.js';
import { WasmContourEditor } from './wasm-contour-editor.js';

/** Surgery and node redistribution, on the processor. */
export interface ContourEditor {
  /** Surgery alone. */
  cutAndJoin(out: ContourSet, set: ContourSet, resolution: Resolution): void;
  /** Redistribution alone, which adds to `out` and leaves its mean as it is. The ends of `open` contours stay put. */
  addRedistributed(out: ContourSet, set: ContourSet, resolution: Resolution, open: boolean): void;
  /** Surgery and then redistribution, in place. With `resident`, the positions come from those WebAssembly lists. */
  regularise(set: ContourSet, resolution: Resolution, resident?: Points): void;
}

export function createContourEditor({ host }: Kernels): ContourEditor {
  return host.name === 'wasm' ? new WasmContourEditor(host as WasmKernels) : new JsContourEditor();
}

class JsContourEditor implements ContourEditor {
  private readonly surgery = new Surgery(new Rings());
  private readonly redistribution = new Redistribution();
  private readonly scratch = new ContourSet();

  cutAndJoin(out: ContourSet, set: ContourSet, resolution: Resolution): void {
    this.surgery.run(out, set, resolution);
  }

  addRedistributed(out: ContourSet, set: ContourSet, resolution: Resolution, open: boolean): void {
    if (open) this.redistribution.addOpen(out, set, resolution);
    else this.redistribution.addClosed(out, set, resolution);
  }

  regularise(set: ContourSet, resolution: Resolution): void {
    this.surgery.run(this.scratch, set, resolution);
    this.redistribution.run(set, this.scratch, resolution);
  }
}
