import type { Spectrum } from '../../../kernels/kernels.js';
import type { QgParams } from '../description.js';
import type { Peaks } from '../solver/flow.js';
import type { StageInputs } from './advection-scheme.js';
import { GridScheme } from './grid-scheme.js';
import { buildJacobian, type Jacobian } from './jacobians.js';

/** The Courant number, well inside RK4's limit of 2.8, so that RK4's damping cannot hide what a Jacobian conserves. */
const COURANT = 1.2;

/** Advection by a finite-difference Jacobian, with no dissipation. */
export class ArakawaScheme extends GridScheme {
  private readonly product = this.space.grid();
  /** The symbol of -∂/∂x as a centred difference. */
  private readonly westward = this.space.symbol({
    im: (kx) => -Math.sin(kx * this.space.spacing) / this.space.spacing,
  });
  private chosen?: { params: QgParams; jacobian: Jacobian };

  private jacobian(params: QgParams): Jacobian {
    if (this.chosen?.params !== params) this.chosen = { params, jacobian: buildJacobian(params) };
    return this.chosen.jacobian;
  }

  protected computeTendency(out: Spectrum, field: Spectrum, { flow, params }: StageInputs): void {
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
