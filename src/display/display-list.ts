/* A picture as a list of marks, in model coordinates. Types only. */
import type { LayeredField } from '../kernels/raster.js';
import type { Curves } from '../numerics/geometry.js';
import type { Sheet } from '../numerics/sheets/sheet.js';

/** `#rrggbb`, or a role whose colour suits the colour map: lines and words, lesser ones, rock and walls, or emptiness. */
export type Colour = `#${string}` | 'ink' | 'faint' | 'ground' | 'background';

interface Paint {
  readonly colour: Colour;
  /** From 0 to 1. */
  readonly opacity?: number;
}

/** Widths and radii are in pixels of a picture 720 across, and grow with it. */
interface Pen extends Paint {
  readonly width?: number;
}

/** A field in the colours of the legend, on a plane or a globe. The overlay `contours` draws its lines. */
export interface FieldMark {
  readonly kind: 'field';
  readonly sheet: Sheet;
  /** Closed curves, outside which nothing is drawn. */
  readonly clip?: Curves;
  /** Draws only where this is positive, with a smooth edge: a shore, for instance. */
  readonly where?: Sheet;
  /** Colours of its own, for a field that the legend is not about. */
  readonly palette?: {
    readonly stops: readonly Colour[];
    readonly range: readonly [low: number, high: number];
  };
  /** Lights it from the north-west as a surface, whose height along x is the value times this. */
  readonly relief?: number;
}

/** Lines where a field is `offset` plus a whole multiple of `interval`. An infinite interval gives one line. */
export interface IsolineMark extends Pen {
  readonly kind: 'isolines';
  readonly sheet: Sheet;
  readonly interval: number;
  readonly offset?: number;
  readonly clip?: Curves;
}

/** The inside of closed curves, on a plane or in a solid. A hole runs the other way round. */
export interface FillMark extends Paint {
  readonly kind: 'fill';
  readonly curves: Curves;
}

/** A point that is NaN makes a gap. */
export interface LineMark extends Pen {
  readonly kind: 'line';
  readonly curves: Curves;
  readonly closed?: boolean;
  /** The length of each dash, and of each gap. */
  readonly dash?: number;
}

export interface DotMark {
  readonly kind: 'dots';
  readonly x: ArrayLike<number>;
  readonly y: ArrayLike<number>;
  readonly z?: ArrayLike<number>;
  readonly radius: number;
  /** One for all, or a value for each that the legend gives a colour. */
  readonly colour: Colour | ArrayLike<number>;
  readonly opacity?: number;
}

/** Lit tubes round closed curves in a solid, which hide each other. Radii are in model units. */
export interface TubeMark {
  readonly kind: 'tubes';
  readonly curves: Curves;
  readonly radii: ArrayLike<number>;
  readonly colours: readonly Colour[];
}

/** Fields of the periodic square as levels of a solid, top first, in the colours of the legend. Weak values are clear. */
export interface StackMark {
  readonly kind: 'stack';
  readonly fields: readonly LayeredField[];
  /** The heights of their interfaces, from the top: one more than the fields. */
  readonly interfaces: ArrayLike<number>;
  /** The length in the model of one unit of the periodic square. */
  readonly scale: number;
}

/** One of the `captions` of the model's description, with numbers in its {places}. The page sets it, in its language. */
export interface TextMark {
  readonly kind: 'text';
  readonly caption: string;
  readonly places?: Readonly<Record<string, number>>;
  readonly x: number;
  readonly y: number;
  readonly z?: number;
  /** Which side of the text is at the point. By default its middle is. */
  readonly align?: 'left' | 'right';
  /** Lines of text below the point, or above if negative. */
  readonly row?: number;
  readonly colour?: Colour;
}

/** A ruler on a plane, numbered below it or to its left. It stays in sight when the view moves. */
export interface AxisMark {
  readonly kind: 'axis';
  readonly along: 'x' | 'y';
  /** Its other coordinate. */
  readonly at: number;
  readonly ends: readonly [from: number, to: number];
  /** The numbers at its ends, if not the coordinates: kilometres for metres, say. */
  readonly values?: readonly [from: number, to: number];
  readonly caption?: string;
}

export type Mark =
  FieldMark | IsolineMark | FillMark | LineMark | DotMark | TubeMark | StackMark | TextMark | AxisMark;

/** It lasts until the model changes or gives another picture. */
export interface DisplayList {
  /** From the back to the front. */
  readonly marks: readonly Mark[];
  /** The ends of the colour map, or a magnitude for them to follow. Without it there is no legend. */
  readonly range?: number | readonly [low: number, high: number];
  /** For the overlay `streamlines`: the streamfunction. */
  stream?(): Sheet;
  /** For the overlay `trails`: the rates of change of x and y, which are NaN outside the fluid. */
  flow?(): (x: number, y: number) => readonly [number, number];
}
