/*
 * A picture as a list of marks in model coordinates. A list is plain data: it survives `structuredClone`, its arrays have
 * no spare room, and nothing changes it once it is made. Lists may share arrays, so a reader must not write to them or
 * transfer them.
 */
import type { PeriodicField } from '../numerics/fields/periodic-field.js';
import type { ScalarField } from '../numerics/fields/scalar-field.js';
import type { Curves, Extent } from '../numerics/geometry.js';

/** A periodic field goes with the periodic layout, and the others with a plane or a globe. */
export type DrawnField = ScalarField | (PeriodicField & { readonly kind: 'periodic' });

export interface Points {
  readonly x: ArrayLike<number>;
  readonly y: ArrayLike<number>;
  /** Heights, in a solid. */
  readonly z?: ArrayLike<number>;
}

/** The part of a bounded field that is drawn. */
export interface Mask {
  /** The inside of these closed curves. */
  readonly clip?: Curves;
  /** Where this field is positive, with an anti-aliased edge: a shore, for instance. */
  readonly where?: ScalarField;
}

/**
 * `#rrggbb`, or a role that the colour map fills: lines and text, lesser lines and text, rock and walls, or empty
 * space.
 */
export type Colour = `#${string}` | 'ink' | 'faint' | 'ground' | 'background';

interface Paint {
  readonly colour: Colour;
  /** From 0 to 1. */
  readonly opacity?: number;
}

/** Widths and radii are in pixels of a picture 720 across, and grow with it. */
interface LineStyle extends Paint {
  readonly width?: number;
}

/**
 * A field in the colours of the legend. The overlay `contours` draws its isolines. In a solid, it and its
 * mask are in the coordinates of the picture plane.
 */
export interface FieldMark extends Mask {
  readonly kind: 'field';
  readonly field: DrawnField;
  /** A separate colour map, for a field that the legend does not describe. */
  readonly palette?: {
    readonly stops: readonly Colour[];
    readonly range: readonly [low: number, high: number];
  };
  /** Hill shading from the north-west, of a surface whose height in units of x is `relief` × the value. */
  readonly relief?: number;
  /** A rectangle that holds the mask with a pixel to spare, so that a painter may skip the rest. */
  readonly bounds?: Extent;
}

/** Lines where a field is `offset` plus a whole multiple of `interval`. An infinite interval gives one line. */
export interface IsolineMark extends LineStyle {
  readonly kind: 'isolines';
  readonly field: DrawnField;
  readonly interval: number;
  readonly offset?: number;
  readonly clip?: Curves;
}

/** The inside of closed curves, on a plane or in a solid. A hole runs the other way round. */
export interface FillMark extends Paint {
  readonly kind: 'fill';
  readonly curves: Curves;
}

/** Polylines. A NaN point makes a gap. */
export interface LineMark extends LineStyle {
  readonly kind: 'line';
  readonly curves: Curves;
  readonly closed?: boolean;
  /** The length of each dash, and of each gap. */
  readonly dash?: number;
}

export interface DotMark extends Points {
  readonly kind: 'dots';
  readonly radius: number;
  /** One colour for all dots, or a value for each, coloured by the legend. */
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

/**
 * Periodic fields as the layers of a solid, top first, in the colours of the legend. One layer is an opaque plate.
 * Several are lit bodies where the field is strong, with the top layer on their lids. Overlays go on the top layer.
 */
export interface StackMark {
  readonly kind: 'stack';
  readonly fields: readonly PeriodicField[];
  /** The height of each layer. The first and the last are the top and the bottom of the solid. */
  readonly heights: ArrayLike<number>;
  /** The length in the model of one unit of the periodic square. All that follows is in the units of the square. */
  readonly scale: number;
  /** Only a disc of this radius is drawn, if it is given. */
  readonly radius?: number;
  /** Present only for the overlay `streamlines`: ψ in the top layer, with u = -∂ψ/∂y and v = ∂ψ/∂x. */
  readonly streamfunction?: PeriodicField;
  /** Present only for the overlay `trails`: the top layer's tracers, or else its ψ. */
  readonly tracers?: Points;
  readonly flow?: PeriodicField;
}

/** One of the `captions` of the model's description, with numbers for its {placeholders}. The page translates it. */
export interface TextMark {
  readonly kind: 'text';
  readonly caption: string;
  readonly places?: Readonly<Record<string, number>>;
  readonly x: number;
  readonly y: number;
  readonly z?: number;
  /** Which side of the text is at the point. By default its middle is. */
  readonly align?: 'left' | 'right';
  /** The offset below the point, in lines of text. */
  readonly row?: number;
  readonly colour?: Colour;
}

/** An axis on a plane, numbered below or to the left. The axis stays in sight when the view moves. */
export interface AxisMark {
  readonly kind: 'axis';
  readonly along: 'x' | 'y';
  /** The y of an axis along x, or the x of an axis along y. */
  readonly at: number;
  readonly ends: readonly [from: number, to: number];
  /** The numbers at the ends, if they are not the coordinates: kilometres for metres, say. */
  readonly values?: readonly [from: number, to: number];
  readonly caption?: string;
}

export type Mark =
  FieldMark | IsolineMark | FillMark | LineMark | DotMark | TubeMark | StackMark | TextMark | AxisMark;

/** The velocity in one region, along x and y. On a globe it is eastward and northward, in degrees of arc. */
export interface Velocity extends Mask {
  readonly u: DrawnField;
  readonly v: DrawnField;
  /** The factor that converts `u` and `v` to model coordinates per unit of time. By default 1. */
  readonly scale?: number;
}

export interface DisplayList {
  /** The marks, from back to front. */
  readonly marks: readonly Mark[];
  /** The ends of the colour map, or a magnitude for them to follow. Without a range there is no legend. */
  readonly range?: number | readonly [low: number, high: number];
  /** Present only for the overlay `streamlines`. */
  readonly streamfunction?: DrawnField;
  /** Present only for the overlay `trails`: the model's tracers, or else the velocity in each panel of the picture. */
  readonly tracers?: Points;
  readonly velocity?: readonly Velocity[];
}
