import { closeContext, openContext } from '../kernels/gpu/context.js';

/** Whether WebGL2 is here, on real hardware. */
export function probeForGpu(): boolean {
  try {
    closeContext(openContext(true, []).gl);
    return true;
  } catch {
    return false;
  }
}
