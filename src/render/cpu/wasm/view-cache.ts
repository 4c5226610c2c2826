import type { Heap } from '../../../kernels/wasm/heap.js';
import { sameWindow, type PixelWindow } from '../../../numerics/fields/window.js';

interface Block {
  readonly name: string;
  readonly window: PixelWindow;
  readonly address: number;
  readonly length: number;
  isUsed: boolean;
}

/** Blocks of the heap that depend only on a name and a window, and are kept for as long as every frame uses them. */
export class ViewCache {
  private blocks: Block[] = [];

  constructor(private readonly heap: Heap) {}

  /** The address of `length` words and a vector. When they are new they are zero, and `fill` writes them. */
  find(name: string, window: PixelWindow, length: number, fill: (address: number) => void): number {
    let block = this.blocks.find((each) => each.name === name && sameWindow(each.window, window));
    if (!block) {
      // The view has moved, so the memory of the last one can serve.
      this.release((each) => each.name === name && !each.isUsed);
      block = { name, window, address: this.heap.allocate(length + 4), length: length + 4, isUsed: true };
      fill(block.address);
      this.blocks.push(block);
    }
    block.isUsed = true;
    return block.address;
  }

  endFrame(): void {
    this.release((block) => !block.isUsed);
    for (const block of this.blocks) block.isUsed = false;
  }

  private release(isStale: (block: Block) => boolean): void {
    for (const { address, length } of this.blocks.filter(isStale)) this.heap.release(address, length);
    this.blocks = this.blocks.filter((block) => !isStale(block));
  }
}
