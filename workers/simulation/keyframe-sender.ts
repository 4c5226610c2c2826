import type { DisplayList } from '../../src/display/display-list.js';
import { layoutFor } from '../../src/display/projection.js';
import { thinContours } from '../../src/display/thin-contours.js';
import type { Run } from '../../src/engine/run.js';
import type { Cue, Display } from '../protocol.js';
import type { Keyframe, Receipt, Schedule } from '../render-protocol.js';
import { ListPacker } from './list-packer.js';
import { planFrame } from './render-request.js';

/** The bytes of keyframes that may wait in the render worker. At twice this, it is not answering and gets no more. */
const MOST_BYTES = 96e6;

const USUAL_INTERVAL_MS = 1000 / 60;

/** Draws a run as keyframes, and sends them to the render worker. */
export class KeyframeSender {
  display?: Display;
  /** The factor on the run's pace. */
  speed = 1;
  /** The milliseconds between frames that the render worker asks for. */
  interval = USUAL_INTERVAL_MS;
  /** The number of the last keyframe, and of the last that showed a change. */
  number = 0;
  latestChange = 0;
  private port?: MessagePort;
  private packer = new ListPacker();
  private bytesOut = 0;
  /** Tells runs apart, so that the colours of each start afresh. */
  private readonly runs = new WeakMap<Run, number>();

  get isShown(): boolean {
    return this.display !== undefined && this.port !== undefined;
  }

  get isFull(): boolean {
    return this.bytesOut > MOST_BYTES;
  }

  /** A new port may lead to a new worker, which has none of the arrays that were sent before. */
  connect(port: MessagePort): void {
    this.port?.close();
    this.port = port;
    this.packer = new ListPacker();
    this.bytesOut = 0;
    port.onmessage = ({ data: { buffer, interval } }: MessageEvent<Receipt>) => {
      this.bytesOut -= buffer.byteLength;
      this.interval = interval;
      this.packer.recycle(buffer);
    };
  }

  /** Notes that the next keyframe will be the first to show a change. */
  expectChange(): void {
    this.latestChange = this.number + 1;
  }

  /** The cue of a keyframe that is due at a time. */
  cueOf(keyframe: number, due: number): Cue | undefined {
    return this.isShown ? { keyframe, delay: Math.max(due - performance.now(), 0) } : undefined;
  }

  /** Sends the frames of a schedule, and leaves the run at the time of the last. Returns how many lists it drew. */
  async send(run: Run, schedule: Schedule, flags: Pick<Keyframe, 'isPlaying' | 'isChange'>): Promise<number> {
    const { display, port } = this;
    const [first, last] = schedule.times;
    if (!display || !port || (this.bytesOut > 2 * MOST_BYTES && !flags.isChange)) {
      if (last > first) await run.model.stepTowards(last);
      return 0;
    }
    const { request, look } = planFrame(run, display);
    const drawn: DisplayList[] = [await run.model.draw(request)];
    for (const time of last > first ? [(first + last) / 2, last] : []) {
      await run.model.stepTowards(time);
      drawn.push(await run.model.draw(request));
    }
    const { lists, buffer } = this.packer.pack(flags.isPlaying ? thinContours(drawn, display.pixels) : drawn);
    if (!this.runs.has(run)) this.runs.set(run, this.number);
    const keyframe: Keyframe = {
      ...schedule,
      ...flags,
      number: ++this.number,
      lists,
      buffer,
      layout: layoutFor(run.layout, request.layer),
      field: request.field,
      look: { ...look, pace: look.pace * this.speed, rangeKey: `${this.runs.get(run)} ${look.rangeKey}` },
      sentAt: performance.now(),
    };
    this.bytesOut += buffer.byteLength;
    if (flags.isChange) this.latestChange = this.number;
    port.postMessage(keyframe, [buffer]);
    return lists.length;
  }
}
