import { EddyScope } from '../components/eddy-scope.js';
import type { Changes } from '../components/inputs/input-element.js';
import type { State } from './client/simulation.js';
import type { EddyscopeError } from './errors.js';
import type { Diagnostics } from './models/shared/results.js';

export { EddyScope };
export { createSimulation } from './client/create-simulation.js';
export type { Simulation, SimulationOptions, State } from './client/simulation.js';
export { EddyscopeError, type ErrorCode } from './errors.js';
export type { Config, Initial, ModelDescription, SceneDescription } from './models/shared/description.js';
export type { Contours, Diagnostics, Field, Profile, Stroke } from './models/shared/results.js';

// A second copy of the script leaves the first one's element in place.
if (typeof customElements !== 'undefined' && !customElements.get('eddy-scope')) {
  customElements.define('eddy-scope', EddyScope);
}

declare global {
  interface HTMLElementTagNameMap {
    'eddy-scope': EddyScope;
  }

  interface HTMLElementEventMap {
    'eddy-ready': CustomEvent<State>;
    'eddy-diagnostics': CustomEvent<Diagnostics>;
    'eddy-error': CustomEvent<EddyscopeError>;
    'eddy-change': CustomEvent<Changes>;
    'eddy-pointer': CustomEvent<{
      phase: 'down' | 'move' | 'up';
      x: number;
      y: number;
      pointerId: number;
      pointerType: string;
      buttons: number;
    }>;
  }
}
