import { it } from 'vitest';
import { METHODS } from '../support/fields.js';
import { expectGpuToAgree } from './gpu-agreement.js';
import { useSite } from './site.js';

const site = useSite();

it.each(METHODS)('%s agrees with wasm after half a time unit', (method) => expectGpuToAgree(site, method));
