import type { Grid, Spectrum } from '../../../kernels/kernels.js';
import type { PeriodicSpace } from '../../../kernels/periodic-space.js';
import type { QgParams } from '../description.js';
import type { Peaks } from '../flow.js';
import type { Drive } from './carrier.js';
import type { Advection } from './grid-carrier.js';
import { jacobianOf, type Jacobian } from './jacobians.js';

/** Well inside RK4's limit of 2.8, so that its damping does not hide what a Jacobian conserves or fails to. */
const COURANT = 1.2;

/** Advection by a finite-difference Jacobian, with no dissipation. */
export class ArakawaAdvection implements Advection {
  private readonly space: PeriodicSpace;
  private readonly product: Grid;
  private readonly westward: Spectrum;
  private readonly scratch: Spectrum;
  private chosen?: { params: QgParams; jacobian: Jacobian };

  constructor(space: PeriodicSpace) {
    this.space = space;
    this.product = space.grid();
    this.scratch = space.spectrum();
    this.westward = space.symbol({ im: (kx) => -Math.sin(kx * space.spacing) / space.spacing });
  }

  private jacobian(params: QgParams): Jacobian {
    if (this.chosen?.params !== params) this.chosen = { params, jacobian: jacobianOf(params) };
    return this.chosen.jacobian;
  }

  confine(): void {
    // Every mode of the grid is moved.
  }

  tendency(out: Spectrum, field: Spectrum, { flow, params }: Drive): void {
    const { kernels, scratchGrids, spacing } = this.space;
    kernels.inverse(scratchGrids.x, field);
    kernels.inverse(scratchGrids.y, flow.psi);
    kernels.stencil(this.product, scratchGrids.x, scratchGrids.y, this.jacobian(params).stencil);
    kernels.forward(out, this.product);
    // The current has no periodic streamfunction, and gets a centred difference of its own.
    kernels.filter(this.scratch, [this.westward, field]);
    kernels.combine(out, [1 / spacing ** 2, out], [flow.current, this.scratch]);
  }

  longestStep({ u, v }: Peaks, params: QgParams): number {
    return (COURANT * this.space.spacing) / (this.jacobian(params).sharpness * (u + v));
  }
}
