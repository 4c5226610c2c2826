import { sampleField, type LayeredField } from '../contours/layered-field.js';
import { Rasteriser } from '../contours/rasterise.js';
import { withRoom } from '../numerics/arrays.js';
import { PERIOD } from '../numerics/periodic.js';
import { colourTable } from './colour-maps.js';

/** Odd, so that zero has an entry. */
const COLOURS = 2047;

/** Turns a field into pixels, straight from its contours. */
export class Painter {
  private readonly rasteriser = new Rasteriser();
  private readonly colours = colourTable('ember', COLOURS);
  private values = new Float32Array(0);

  /** Fills RGBA `pixels`, top row first. The domain covers the picture, and is cropped on its shorter side. */
  paint(pixels: ArrayBuffer, width: number, height: number, field: LayeredField, range: number): void {
    const pixel = PERIOD / Math.max(width, height);
    const view = { left: (-width * pixel) / 2, bottom: (-height * pixel) / 2, pixel, width, height };
    const values = (this.values = withRoom(this.values, width * height));
    sampleField(values, field, view, this.rasteriser);

    const { colours } = this;
    const out = new Int32Array(pixels);
    const scale = (COLOURS - 1) / 2 / range;
    for (let j = 0; j < height; j++) {
      for (
        let from = j * width, to = (height - 1 - j) * width, end = from + width;
        from < end;
        from++, to++
      ) {
        const entry = (values[from] * scale + COLOURS / 2) | 0;
        out[to] = colours[entry < 0 ? 0 : entry < COLOURS ? entry : COLOURS - 1];
      }
    }
  }
}
