/* Constants that the JavaScript routines import too. */

/** Hill shading mixes the steepest slopes towards the sky's colour (#dcefff) and towards black by these shares of 256. */
export const SKYLIGHT = 0xffefdc;
export const HIGHLIGHT = 120;
export const SHADOW = 150;

/** Where isolines are closer than this many pixels they fade, since they would only make a moire. */
export const CLOSEST_LINES = 4;

/** The share of its colour that a globe keeps at its rim. */
export const RIM_LIGHT = 0.5;

/** A tube is drawn as a row of spheres, this share of their radius apart. */
export const SPHERE_SPACING = 0.25;

/** Unit vectors (right, down, towards the viewer): to the light, and halfway between the light and the eye. */
export const LIGHT_X = -0.4;
export const LIGHT_Y = -0.6;
export const LIGHT_Z = 0.69;
export const HALFWAY_X = -0.218;
export const HALFWAY_Y = -0.326;
export const HALFWAY_Z = 0.92;

/** A tube's rim and shaded side are mixed towards black, and a highlight towards white, by these shares of 256. */
export const TUBE_SHADE = 180;
export const TUBE_HIGHLIGHT = 170;

/** The passes over all spheres, in order. */
export const SPHERE_DEPTHS = 0;
export const SPHERE_SURFACES = 1;
export const SPHERE_RIMS = 2;
