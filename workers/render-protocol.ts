/* What passes from a simulation worker to the render worker, and between that and the page. Types only. */
import type { Caption } from '../src/display/captions.js';
import type { DisplayList } from '../src/display/display-list.js';
import type { Layout, View } from '../src/display/layout.js';
import type { Inset } from '../src/display/projection.js';
import type { Look } from '../src/render/composer.js';
import type { Failure, Handshake, Legend } from './protocol.js';

/** When the frames of a keyframe are due, in milliseconds, and what they show. */
export interface Schedule {
  readonly due: number;
  readonly interval: number;
  /** All lie in one step of the model, since surgery renumbers nodes between steps. */
  readonly frames: number;
  /** The model times of the first frame and of the last. */
  readonly times: readonly [first: number, last: number];
}

export interface Keyframe extends Schedule {
  /** Keyframes are numbered from 1. */
  readonly number: number;
  /** One list for a single frame. For more frames, three: of the first, of the time half-way, and of the last. */
  readonly lists: readonly DisplayList[];
  readonly layout: Layout;
  readonly field: string;
  readonly look: Look;
  readonly isPlaying: boolean;
  /** Whether it shows a change, such as a stroke, which puts all earlier frames out of date. */
  readonly isChange: boolean;
  /** The sender's clock, by which the keyframe is due, as it was sent. */
  readonly sentAt: number;
  /** The memory of the lists' arrays, other than those that are `SharedArray`s. It goes back in a `Receipt`. */
  readonly buffer: ArrayBuffer;
}

/** Stands for an array that is the same in successive keyframes. Only the first of them has its values. */
export interface SharedArray {
  readonly sharedId: number;
  readonly values?: ArrayLike<number>;
}

/** The render worker has finished with a keyframe. */
export interface Receipt {
  readonly buffer: ArrayBuffer;
  /** The milliseconds between frames that the screen and the painter allow. */
  readonly interval: number;
}

/** In device pixels. */
export interface Size {
  width: number;
  height: number;
}

export type Renderer = 'webgl' | 'cpu';

/** How a picture is seen. The render worker applies it to the keyframes that it already has. */
export interface Screen extends Size {
  view?: Partial<View>;
  inset: Inset;
  renderer: Renderer | 'auto';
  /** Rises with each `Screen` that an element sends. */
  revision: number;
}

export interface Frame extends Size, Pick<Keyframe, 'isChange'> {
  /** A buffer holds RGBA, top row first. */
  image: ArrayBuffer | ImageBitmap;
  renderer: Renderer;
  time: number;
  legend?: Legend;
  captions: readonly Caption[];
  /** The keyframe and the screen that it was painted from. */
  keyframe: number;
  revision: number;
}

export interface ViewCallbacks {
  /** Shows a frame. Returns its buffer for reuse, if it has one, and the milliseconds between screen refreshes. */
  frame(frame: Frame): Promise<{ pixels?: ArrayBuffer; refresh: number }>;
  failed(failure: Failure): void;
}

/** A view is the picture of one simulation in one element. */
export interface RenderApi extends Handshake {
  /** Gets a renderer ready while a simulation is still loading. */
  prepare(renderer: Screen['renderer']): void;
  /** Whether WebGL2 is on real hardware. */
  hasGpu(): boolean;
  /** The page's `ViewCallbacks` is at the other end of `page`. */
  open(view: number, keyframes: MessagePort, page: MessagePort): void;
  setScreen(view: number, screen: Screen | undefined): void;
  close(view: number): void;
}
