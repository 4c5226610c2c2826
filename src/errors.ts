/** Why a call failed. The codes are stable; the messages are for people. */
export type ErrorCode =
  | 'invalid-config'
  | 'invalid-argument'
  | 'invalid-snapshot'
  | 'invalid-file'
  | 'backend-unavailable'
  | 'blow-up'
  | 'worker-failed'
  | 'disposed'
  | 'internal';

/** Every failure of Eddyscope, on either side of the worker boundary. */
export class EddyscopeError extends Error {
  override readonly name = 'EddyscopeError';

  /** Matches by name, since each of a worker's separately built scripts has its own copy of this class. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return value instanceof Error && value.name === 'EddyscopeError';
  }

  constructor(
    readonly code: ErrorCode,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

export function toEddyscopeError(error: unknown): EddyscopeError {
  if (error instanceof EddyscopeError) return error;
  return new EddyscopeError('internal', messageOf(error), { cause: error });
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

const LONGEST_QUOTE = 60;

/** A value as a message quotes it: short, whatever its size. */
export function quote(value: unknown): string {
  if (typeof value === 'string') {
    return JSON.stringify(value.length > LONGEST_QUOTE ? `${value.slice(0, LONGEST_QUOTE)}…` : value);
  }
  if (Array.isArray(value)) return `a list of ${value.length}`;
  if (typeof value === 'function') return 'a function';
  return typeof value === 'object' && value !== null ? 'an object' : String(value);
}

/** Creates the standard error for bad input, which names the key, the value and what is allowed. */
export function refuse(code: ErrorCode, key: string, value: unknown, allowed: string): EddyscopeError {
  const found = value === undefined ? 'is missing' : `is ${quote(value)}`;
  return new EddyscopeError(code, `${key} ${found}, but must be ${allowed}.`);
}

export function oneOf(names: readonly unknown[]): string {
  return `one of ${names.map(quote).join(', ')}`;
}
