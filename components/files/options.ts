/* What hosts pass to `export` and `load`. Types only. */

export type ExportFormat = 'png' | 'webm' | 'csv' | 'npy' | 'geojson' | 'json' | 'snapshot';

export interface ExportOptions {
  /** For `npy`: which field, by default the one shown, and how wide. */
  field?: string;
  width?: number;
  /** For `webm`: how long to record. */
  seconds?: number;
}

export interface LoadOptions {
  /** What a field in the file is: `initial`, or a parameter such as `topography`. */
  as?: string;
  /** A number that marks missing values in the file. */
  missing?: number;
}
