/* Apart from the colours, so that the page can check a name without carrying them. */
export const COLOUR_MAPS = ['ember', 'paper', 'glow', 'sea', 'grey'] as const;
export type ColourMapName = (typeof COLOUR_MAPS)[number];
