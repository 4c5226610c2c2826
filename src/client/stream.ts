import { Observable } from 'rxjs';
import type { StreamValue, StreamRequest } from '../../workers/protocol.js';
import type { Connection } from './connection.js';

let watchers = 0;

/** The present value, and then the latest each time the subscriber is ready for one. Each gets its own arrays. */
export function stream<T extends StreamValue>(connection: Connection, request: StreamRequest): Observable<T> {
  return new Observable<T>((subscriber) => {
    const watcher = watchers++;
    const follow = async (): Promise<void> => {
      for (let seen = 0; !subscriber.closed;) {
        const update = await connection.call('watch', watcher, request, seen);
        if (!update) return;
        seen = update.number;
        subscriber.next(update.answer as T);
      }
    };
    follow().catch((error: unknown) => {
      if (connection.closed?.code === 'disposed') subscriber.complete();
      else subscriber.error(error);
    });
    return () => connection.tell('unwatch', watcher);
  });
}
