/* The controllers that need the camera: pointer, keyboard and labels. A lazy chunk, loaded alongside the run. */
import { cameraOf, type Camera } from './camera.js';
import { ToolController, type ToolHost } from './tool-controller.js';
import { KeyboardController, type KeyboardHost } from './keyboard-controller.js';
import { LabelsController, type LabelsHost } from './labels-controller.js';
import { PointerController, type PointerHost } from './pointer-controller.js';
import { ProbeController, type ProbeHost } from './probe-controller.js';

export interface Interaction {
  readonly camera: () => Camera;
  readonly tools: ToolController;
  readonly probe: ProbeController;
  readonly pointer: PointerController;
  readonly keyboard: KeyboardController;
}

export function createInteraction(
  host: LabelsHost & ToolHost & ProbeHost & PointerHost & KeyboardHost,
): Interaction {
  const [tools, probe] = [new ToolController(host), new ProbeController(host)];
  new LabelsController(host);
  return {
    camera: () => cameraOf(host),
    tools,
    probe,
    pointer: new PointerController(host, tools, probe),
    keyboard: new KeyboardController(host, tools, probe),
  };
}
