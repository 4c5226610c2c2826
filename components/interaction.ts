/* What needs the camera: the pointer, the keyboard and labels. It loads while the run does, which keeps it out of the page's entry. */
import { cameraOf, type Camera } from './camera.js';
import type { EddyScope } from './eddy-scope.js';
import { Hand } from './hand.js';
import { KeyboardController } from './keyboard-controller.js';
import { LabelsController } from './labels-controller.js';
import { PointerController } from './pointer-controller.js';
import { Probe } from './probe.js';

export interface Interaction {
  readonly camera: () => Camera;
  readonly hand: Hand;
  readonly probe: Probe;
  readonly pointer: PointerController;
  readonly keyboard: KeyboardController;
}

export function createInteraction(scope: EddyScope): Interaction {
  const [hand, probe] = [new Hand(scope), new Probe(scope)];
  new LabelsController(scope);
  return {
    camera: () => cameraOf(scope),
    hand,
    probe,
    pointer: new PointerController(scope, hand, probe),
    keyboard: new KeyboardController(scope, hand, probe),
  };
}
