import { Observable } from 'rxjs';
import type { Cued, StreamValue, StreamRequest } from '../../workers/protocol.js';
import type { Connection } from './connection.js';

/** A subscriber asks for no more while the values that wait for the picture hold this many bytes. */
const MOST_HELD_BYTES = 64e6;

let watchers = 0;

const bytesOf = ({ value }: Cued<StreamValue>): number =>
  Object.values(value).reduce(
    (sum: number, part) => sum + (ArrayBuffer.isView(part) ? part.byteLength : 0),
    0,
  );

/**
 * The present value, and then the latest each time the subscriber is ready for one. Each gets its own arrays. A value
 * that is ahead of a picture comes with the frame that shows it.
 */
export function stream<T extends StreamValue>(connection: Connection, request: StreamRequest): Observable<T> {
  return new Observable<T>((subscriber) => {
    const watcher = watchers++;
    const { cues } = connection;
    const held: Cued<StreamValue>[] = [];
    const release = (update: Cued<StreamValue>): void => {
      const passed = held.splice(0, held.indexOf(update) + 1);
      const isLatest = passed.length > 0 && !(held.length > 0 && cues.isDue(held[0].cue));
      if (isLatest && !connection.closed) subscriber.next(update.value as T);
    };
    const follow = async (): Promise<void> => {
      while (!subscriber.closed) {
        const updates = await connection.call('watch', watcher, request);
        held.push(...updates);
        for (const update of updates) cues.at(update.cue, () => release(update));
        if (held.reduce((sum, update) => sum + bytesOf(update), 0) > MOST_HELD_BYTES)
          await new Promise<void>((resolve) => cues.at(held[0].cue, resolve));
      }
    };
    follow().catch((error: unknown) => {
      if (connection.closed?.code === 'disposed') subscriber.complete();
      else subscriber.error(error);
    });
    return () => connection.tell('unwatch', watcher);
  });
}
