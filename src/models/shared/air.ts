/* Dry air and the Earth's gravity, in SI units, with the values of Herzog and Gassmann (2005). */

/** m/s² */
export const GRAVITY = 9.80665;

/** J/(kg K) */
export const GAS_CONSTANT = 287;

/** At constant pressure, J/(kg K). */
export const HEAT_CAPACITY = 1005;

/** The pressure at which potential temperature is temperature, Pa. */
export const REFERENCE_PRESSURE = 1e5;

/** The exponent of the Exner function, (p / REFERENCE_PRESSURE) ** KAPPA. */
export const KAPPA = GAS_CONSTANT / HEAT_CAPACITY;

/** The heat capacity at constant pressure over that at constant volume. */
export const GAMMA = 1 / (1 - KAPPA);
