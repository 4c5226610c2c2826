import { planTransform, type Transform } from '../../numerics/fft.js';
import { spectrumLength, spectrumStride } from '../../numerics/spectrum.js';

/** The real 2-D transform: along y, of which half is redundant, and then along x. */
export class RealTransform {
  private readonly stride: number;
  /** Offset of a spectrum's imaginary plane. */
  private readonly plane: number;
  private readonly transform: Transform;
  private readonly re: Float64Array;
  private readonly im: Float64Array;
  private readonly halfway: Float64Array;

  constructor(private readonly size: number) {
    this.stride = spectrumStride(size);
    this.plane = size * this.stride;
    this.transform = planTransform(size);
    this.re = new Float64Array(size);
    this.im = new Float64Array(size);
    this.halfway = new Float64Array(spectrumLength(size));
  }

  forward(spectrum: Float64Array, grid: Float64Array): void {
    const { size, stride, plane, re, im, halfway } = this;
    for (let i = 0; i < size; i++) {
      for (let j = 0; j < size; j++) re[j] = grid[j * size + i] / (size * size);
      this.transform(re, im.fill(0));
      halfway.set(re.subarray(0, size / 2 + 1), i * stride);
      halfway.set(im.subarray(0, size / 2 + 1), i * stride + plane);
    }
    this.alongX(spectrum, halfway, 0, plane);
  }

  inverse(grid: Float64Array, spectrum: Float64Array): void {
    const { size, stride, plane, re, im, halfway } = this;
    this.alongX(halfway, spectrum, plane, 0);
    for (let i = 0; i < size; i++) {
      for (let ky = 0; ky <= size / 2; ky++) {
        const mirror = (size - ky) % size;
        re[ky] = re[mirror] = halfway[i * stride + ky];
        im[ky] = halfway[i * stride + ky + plane];
        im[mirror] = -im[ky];
      }
      this.transform(im, re);
      for (let j = 0; j < size; j++) grid[j * size + i] = re[j];
    }
  }

  /** Exchanging the offsets of the two planes reverses the direction. */
  private alongX(out: Float64Array, source: Float64Array, reOffset: number, imOffset: number): void {
    const { size, stride, re, im } = this;
    for (let ky = 0; ky <= size / 2; ky++) {
      for (let i = 0; i < size; i++) {
        re[i] = source[i * stride + ky + reOffset];
        im[i] = source[i * stride + ky + imOffset];
      }
      this.transform(re, im);
      for (let i = 0; i < size; i++) {
        out[i * stride + ky + reOffset] = re[i];
        out[i * stride + ky + imOffset] = im[i];
      }
    }
  }
}
