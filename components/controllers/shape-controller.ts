import type { ReactiveController, ReactiveControllerHost } from 'lit';
import type { State } from '../../src/client/simulation.js';
import type { ScreenController } from './screen-controller.js';
import type { Selection } from './selection.js';
import type { StyleController } from './style-controller.js';

/** The side of a square element. A wide one has the same area. */
const SIDE_REM = 32;

/** On a narrow page a wide scene keeps this height, or its width if that is less, to leave room for axes and controls. */
const LEAST_HEIGHT_PX = 310;

interface ShapeHost extends ReactiveControllerHost {
  readonly state: State;
  readonly selection: Pick<Selection, 'scene'>;
  readonly screen: Pick<ScreenController, 'box'>;
  readonly sheets: StyleController;
}

/** Gives the element the proportions of its scene, as a video has those of its file. Any size from the host overrides them. */
export class ShapeController implements ReactiveController {
  private rule = '';

  constructor(private readonly host: ShapeHost) {
    host.addController(this);
  }

  hostUpdated(): void {
    const { state, selection, screen, sheets } = this.host;
    const wanted = selection.scene?.aspect ?? 1;
    const aspect = Math.max(Math.min(wanted, screen.box.width / LEAST_HEIGHT_PX), 1);
    const rule =
      wanted === 1
        ? ''
        : `:host { --natural-width: ${SIDE_REM * Math.sqrt(wanted)}rem; aspect-ratio: ${aspect} }`;
    if (!state.model || rule === this.rule) return;
    this.rule = rule;
    // This update may come from a ResizeObserver, and resizing inside its callback raises an error on the window.
    setTimeout(() => sheets.set('shape', this.rule));
  }
}
