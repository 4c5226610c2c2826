const PAGE_BYTES = 65536;
/** A cache line between arrays lets a vector loop overrun by one value, and keeps equal arrays off the same cache sets. */
const GAP_BYTES = 64;
/** Room for the gaps and the alignment of up to 128 arrays. */
const SPARE_BYTES = 128 * 2 * GAP_BYTES;

/**
 * Lays out arrays in the memory of a solver's own WebAssembly instance. The memory grows once, at the start, so the
 * arrays stay valid, and the `byteOffset` of each is its address. A new arena on the same memory replaces the last one,
 * and its arrays are then not cleared.
 */
export class Arena {
  private used = GAP_BYTES;

  constructor(
    private readonly memory: WebAssembly.Memory,
    doubles: number,
  ) {
    const missing = 8 * doubles + SPARE_BYTES - memory.buffer.byteLength;
    if (missing > 0) memory.grow(Math.ceil(missing / PAGE_BYTES));
  }

  doubles(length: number): Float64Array {
    return new Float64Array(this.memory.buffer, this.take(8 * length), length);
  }

  floats(length: number): Float32Array {
    return new Float32Array(this.memory.buffer, this.take(4 * length), length);
  }

  integers(length: number): Int32Array {
    return new Int32Array(this.memory.buffer, this.take(4 * length), length);
  }

  /** Copies values in, and returns their address. */
  store(values: ArrayLike<number>, as: 'doubles' | 'integers' = 'doubles'): number {
    const copy = this[as](values.length);
    copy.set(values);
    return copy.byteOffset;
  }

  private take(bytes: number): number {
    const address = this.used;
    this.used += GAP_BYTES * (Math.ceil(bytes / GAP_BYTES) + 1);
    return address;
  }
}
