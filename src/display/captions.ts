/* Text in a picture. The painter places each caption, and the page renders it in its own language. */

export interface Caption {
  /** A key among the captions of the model's description, or a number to show. */
  readonly text: string | number;
  readonly places?: Readonly<Record<string, number>>;
  /** The anchor, in pixels from the top left corner, at half the height of the line. */
  readonly x: number;
  readonly y: number;
  readonly align: 'left' | 'center' | 'right';
  readonly upright?: boolean;
  /** The CSS colours of the letters, and of the outline that sets them off from the picture. */
  readonly colour: string;
  readonly rim: string;
}
