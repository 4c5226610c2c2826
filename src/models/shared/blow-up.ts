import { EddyscopeError } from '../../errors.js';

export function blowUpAfter(time: number, cause = 'the flow grew without bound'): EddyscopeError {
  return new EddyscopeError(
    'blow-up',
    `The run blew up after time ${Number(time.toPrecision(4))}: ${cause}.`,
  );
}
