import type { Point } from '../../../src/numerics/geometry.js';
import { cameraOf, distance, type CameraHost } from './camera.js';
import type { Properties } from '../../inputs/input-element.js';
import type { ToolController } from './tool-controller.js';
import type { ProbeController } from './probe-controller.js';
import { markUsed } from '../../used-input.js';

/** A press that moves less than this many pixels is a tap. */
const TAP_PIXELS = 6;
/** The wheel's travel, in pixels, that doubles the zoom. */
const WHEEL_PIXELS = 300;
const LINE_PIXELS = 30;
const MIDDLE_BUTTON = 1;

interface Contact {
  readonly first: Point;
  /** Where the tool last acted. */
  last: Point;
  moved: boolean;
  readonly pans: boolean;
  /** Whether the tool's press is deferred until the contact proves to be a tap. */
  readonly waits: boolean;
}

export interface PointerHost extends CameraHost, Element, Properties<'tool'> {
  /** Whether the element takes the wheel and all touches from the page. */
  readonly takesGestures: boolean;
  fire(type: 'eddy-pointer', detail: object): boolean;
}

/** Mouse, pen and any number of fingers on the picture. */
export class PointerController {
  private readonly host: PointerHost;
  private readonly tools: ToolController;
  private readonly contacts = new Map<number, Contact>();
  /** Whether the element has consumed the present gesture, or the one just ended. */
  private isUsed = false;

  constructor(
    host: PointerHost,
    tools: ToolController,
    private readonly probe: ProbeController,
  ) {
    this.host = host;
    this.tools = tools;
  }

  /** Fires `eddy-pointer`. Returns the pointer's position, unless the event is cancelled or the tool is `none`. */
  private announce(phase: string, event: PointerEvent): Point | undefined {
    const at = this.place(event);
    const { pointerId, pointerType, buttons } = event;
    const isUncancelled = this.host.fire('eddy-pointer', {
      phase,
      ...cameraOf(this.host).toModel(at),
      pointerId,
      pointerType,
      buttons,
    });
    return isUncancelled && this.host.tool !== 'none' ? at : undefined;
  }

  /** The position in the element's CSS pixels. `offsetX` undoes a transform, but only in some browsers `zoom`. */
  private place(event: MouseEvent): Point {
    const { host } = this;
    if ((host.currentCSSZoom ?? 1) === 1) return { x: event.offsetX, y: event.offsetY };
    const { left, top, width, height } = (event.currentTarget as Element).getBoundingClientRect();
    return {
      x: ((event.clientX - left) / width) * host.clientWidth,
      y: ((event.clientY - top) / height) * host.clientHeight,
    };
  }

  readonly down = (event: PointerEvent): void => {
    const at = this.announce('down', event);
    this.isUsed &&= this.contacts.size > 0;
    if (!at || event.button > MIDDLE_BUTTON) return;
    const { tools } = this;
    const onlyPans = event.shiftKey || event.button === MIDDLE_BUTTON;
    const pans = onlyPans || tools.movesView(at);
    // A finger may yet turn out to be scrolling the page, so it acts when it moves or lifts.
    const waits = !onlyPans && (pans || event.pointerType === 'touch');
    this.contacts.set(event.pointerId, { first: at, last: at, moved: false, pans, waits });
    if (event.isTrusted) (event.target as Element).setPointerCapture(event.pointerId);
    this.isUsed ||= event.pointerType !== 'touch' || this.host.takesGestures;
    this.containGesture(event);
    if (!pans && !waits) tools.press(at);
  };

  readonly move = (event: PointerEvent): void => {
    const at = this.announce('move', event);
    const contact = this.contacts.get(event.pointerId);
    this.probe.moveTo(this.place(event));
    if (!at || !contact) return;
    const steep = Math.abs(at.y - contact.first.y) > Math.abs(at.x - contact.first.x);
    // The page scrolls under a steep drag, and zooms under two fingers.
    const isForPage =
      (steep || this.contacts.size > 1) && event.pointerType === 'touch' && !this.host.takesGestures;
    contact.moved ||= distance(at, contact.first) > TAP_PIXELS && !isForPage;
    this.isUsed ||= contact.moved;
    this.containGesture(event);
    if (contact.pans && (contact.moved || this.host.takesGestures || !contact.waits)) this.pan(contact, at);
    else if (contact.moved && this.tools.drag(contact.last, at)) contact.last = at;
  };

  readonly up = (event: PointerEvent): void => {
    const at = this.announce('up', event);
    const contact = this.contacts.get(event.pointerId);
    this.contacts.delete(event.pointerId);
    const { outline } = this.tools;
    if (contact) this.containGesture(event);
    if (!contact || (this.contacts.size > 0 && outline.path.length > 0)) return;
    if (!at) outline.finish();
    else if (contact.moved) this.tools.lift();
    else if (contact.waits) this.tools.click(at);
    else if (!contact.pans) this.tools.tap(at);
  };

  /** Stops a consumed gesture's pointer, touch and mouse events from bubbling past the element. */
  readonly containGesture = (event: Event): void => {
    if (this.isUsed) markUsed(event);
  };

  /** The browser has taken the pointer, usually to scroll. */
  readonly cancel = (event: PointerEvent): void => {
    this.contacts.delete(event.pointerId);
    this.tools.outline.finish();
  };

  readonly leave = (): void => this.probe.moveTo(undefined);

  /** The wheel scrolls the page, unless Control is held, which is also how a trackpad reports a pinch. */
  readonly wheel = {
    passive: false,
    handleEvent: (event: WheelEvent): void => {
      if (this.host.tool === 'none' || !(event.ctrlKey || event.metaKey || this.host.takesGestures)) return;
      event.preventDefault();
      markUsed(event);
      const travel = event.deltaY * (event.deltaMode === event.DOM_DELTA_PIXEL ? 1 : LINE_PIXELS);
      this.tools.pan(this.place(event), this.place(event), 2 ** (-travel / WHEEL_PIXELS));
    },
  };

  /** With a second finger down, the picture zooms about their midpoint. */
  private pan(contact: Contact, at: Point): void {
    const partner = [...this.contacts.values()].find((each) => each !== contact && each.pans);
    const other = partner?.last;
    if (partner) partner.moved = contact.moved = true;
    if (other)
      this.tools.pan(
        midway(other, contact.last),
        midway(other, at),
        distance(other, at) / distance(other, contact.last) || 1,
      );
    else this.tools.pan(contact.last, at);
    contact.last = at;
  }
}

const midway = (a: Point, b: Point): Point => ({ x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 });
