import type { Layout } from '../display/layout.js';
import type { BackendName } from '../kernels/kernels.js';

/** What is running. */
export interface RunInfo {
  backend: BackendName;
  /** Why that back end, in a sentence. */
  backendReason: string;
  model: string;
  method: string;
  resolution: number;
  scene?: string;
  /** The domain, and how it lies in the picture. */
  layout: Layout;
  /** The present parameters, but for those that are whole fields. */
  params: Record<string, number | string | boolean>;
}
