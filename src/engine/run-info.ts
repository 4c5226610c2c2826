import type { Layout } from '../display/layout.js';
import type { BackendName } from '../kernels/kernels.js';

/** What is running. */
export interface RunInfo {
  backend: BackendName;
  /** A sentence on why that back end was chosen. */
  backendReason: string;
  model: string;
  method: string;
  resolution: number;
  scene?: string;
  /** The domain, and how it lies in the picture. */
  layout: Layout;
  /** The present parameters, except fields and lists. */
  params: Record<string, number | string | boolean>;
}
