import { refuse } from '../../errors.js';
import type { ModelDefinition } from '../model.js';
import { description } from './description.js';
import { QgModel } from './qg-model.js';

export const qg: ModelDefinition = {
  description,
  create: (settings, kernels, saved) => QgModel.create(settings, kernels, saved),
  check({ initial, resolution }) {
    if (initial.kind === 'random' && (initial.peakWavenumber ?? 0) > resolution / 2) {
      const allowed = `at most ${resolution / 2} at resolution ${resolution}`;
      throw refuse('invalid-config', 'initial.peakWavenumber', initial.peakWavenumber, allowed);
    }
  },
};
