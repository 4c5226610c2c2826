/* Constants that the JavaScript routines import too. */

/** Hill shading mixes the steepest slopes towards the sky's colour (#dcefff) and towards black by these shares of 256. */
export const SKYLIGHT = 0xffefdc;
export const HIGHLIGHT = 120;
export const SHADOW = 150;

/** Where isolines are closer than this many pixels they fade, since they would only make a moire. */
export const CLOSEST_LINES = 4;

/** The share of its colour that a globe keeps at its rim. */
export const RIM_LIGHT = 0.5;
