import type { Diagnostics } from '../../src/models/shared/results.js';

/** Past this many records every other one is dropped, so the history spans the whole run in bounded memory. */
const MOST_RECORDS = 20_000;

/** The diagnostics since the run began, for CSV export. */
export class DiagnosticsHistory {
  records: Diagnostics[] = [];
  private skipped = 0;
  private spacing = 1;

  record(diagnostics: Diagnostics): void {
    const last = this.records.at(-1);
    if (last && diagnostics.time < last.time) this.clear();
    if (diagnostics.time === last?.time) this.records.pop();
    else if (this.skipped++ % this.spacing !== 0) return;
    if (this.records.push(diagnostics) < MOST_RECORDS) return;
    this.records = this.records.filter((_, k) => k % 2 === 0);
    this.spacing *= 2;
  }

  clear(): void {
    this.records = [];
    this.skipped = 0;
    this.spacing = 1;
  }
}
