/* Words in a picture. The worker places them, and the page sets them in its language. Types only. */

export interface Caption {
  /** A key among the captions of the model's description, or a number to show. */
  readonly text: string | number;
  readonly places?: Readonly<Record<string, number>>;
  /** In pixels from the top left corner, at the middle of the line's height. */
  readonly x: number;
  readonly y: number;
  readonly align: 'left' | 'center' | 'right';
  readonly upright?: boolean;
  /** CSS colours: of the letters, and of the rim that keeps them clear of what is behind. */
  readonly colour: string;
  readonly rim: string;
}
