/** A rectangle of pixels, with row 0 at the lowest y. */
export interface PixelWindow {
  readonly left: number;
  readonly bottom: number;
  /** The sides of a pixel. */
  readonly dx: number;
  readonly dy: number;
  readonly width: number;
  readonly height: number;
  /** For an orthographic view of a globe of radius 1: the longitude and latitude at its centre, in degrees. */
  readonly globe?: { readonly x: number; readonly y: number };
}

export function sameWindow(a: PixelWindow, b: PixelWindow): boolean {
  const keys = ['left', 'bottom', 'dx', 'dy', 'width', 'height'] as const;
  return keys.every((key) => a[key] === b[key]) && a.globe?.x === b.globe?.x && a.globe?.y === b.globe?.y;
}
