/** A clock, which tests replace. */
export interface Timer {
  now(): number;
  sleep(milliseconds: number): Promise<void>;
}

const channel = new MessageChannel();
const waiting: (() => void)[] = [];
channel.port1.onmessage = () => waiting.shift()?.();

/** Waits, and lets messages through. A nested `setTimeout(0)` would waste 4 ms. */
export function yieldToEventLoop(milliseconds = 0): Promise<void> {
  return new Promise((resolve) => {
    if (milliseconds >= 1) {
      setTimeout(resolve, milliseconds);
    } else {
      waiting.push(resolve);
      channel.port2.postMessage(null);
    }
  });
}
