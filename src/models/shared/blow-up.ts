import { EddyscopeError } from '../../errors.js';
import { roundDigits } from './check.js';

export const UNBOUNDED_GROWTH = 'the flow grew without bound';

export function blowUpAfter(time: number, cause = UNBOUNDED_GROWTH): EddyscopeError {
  return new EddyscopeError('blow-up', `The run blew up after time ${roundDigits(time, 4)}: ${cause}.`);
}
