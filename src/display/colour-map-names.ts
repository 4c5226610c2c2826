/* The names are separate from the colours, so that the page can check a name without loading them. */
export const COLOUR_MAPS = ['ember', 'paper', 'glow', 'sea', 'grey'] as const;
export type ColourMapName = (typeof COLOUR_MAPS)[number];
