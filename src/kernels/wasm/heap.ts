const PAGE_BYTES = 65536;
/** A cache line. */
const ALIGNMENT_FLOATS = 16;

const aligned = (length: number): number => ALIGNMENT_FLOATS * Math.ceil(length / ALIGNMENT_FLOATS);

/** A first-fit allocator of f32 arrays in WebAssembly memory. Addresses are in bytes. */
export class Heap {
  /** Free ranges in floats, in order. The last has no end. */
  private readonly gaps: { start: number; end: number }[];
  private readonly areas = new Map<string, { address: number; length: number }>();
  private used = 0;

  constructor(private readonly memory: WebAssembly.Memory) {
    this.gaps = [{ start: memory.buffer.byteLength / 4, end: Infinity }];
  }

  /** A view of the memory, valid until the next allocation. */
  view(address: number, length: number): Float32Array {
    return new Float32Array(this.memory.buffer, address, length);
  }

  words(address: number, length: number): Int32Array {
    return new Int32Array(this.memory.buffer, address, length);
  }

  /**
   * The address of a scratch area of at least `length` words and a vector. Its contents last until it has to grow, which
   * clears it. The area `work` is valid for one call of a routine.
   */
  area(name: string, length = 0): number {
    let area = this.areas.get(name);
    if (!area || area.length < length + 4) {
      if (area) this.release(area.address, area.length);
      const room = Math.ceil((area ? 1.5 : 1) * (length + 4));
      this.areas.set(name, (area = { address: this.allocate(room), length: room }));
    }
    return area.address;
  }

  allocate(length: number): number {
    const index = this.gaps.findIndex(({ start, end }) => end - start >= aligned(length));
    const gap = this.gaps[index];
    const address = 4 * gap.start;
    const missing = address + 4 * aligned(length) - this.memory.buffer.byteLength;
    if (missing > 0) this.memory.grow(Math.ceil(missing / PAGE_BYTES));
    gap.start += aligned(length);
    if (gap.start === gap.end) this.gaps.splice(index, 1);
    // Memory that has never been handed out is zero already, and costs nothing until it is touched.
    this.view(address, Math.max(0, Math.min(length, this.used - address / 4))).fill(0);
    this.used = Math.max(this.used, address / 4 + aligned(length));
    return address;
  }

  release(address: number, length: number): void {
    const freed = { start: address / 4, end: address / 4 + aligned(length) };
    let index = this.gaps.findIndex(({ start }) => start >= freed.end);
    if (this.gaps[index].start === freed.end) freed.end = this.gaps.splice(index, 1)[0].end;
    if (index > 0 && this.gaps[index - 1].end === freed.start)
      freed.start = this.gaps.splice(--index, 1)[0].start;
    this.gaps.splice(index, 0, freed);
  }
}
