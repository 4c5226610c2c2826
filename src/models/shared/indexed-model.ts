/** As much of a model's description as it takes to list it, and to choose its solver. */
export interface IndexedModel {
  readonly name: string;
  readonly title: string;
  readonly scenes: readonly {
    readonly name: string;
    readonly title: string;
    /** Whether the scene sets `params.layers` above 1. */
    readonly layered?: boolean;
  }[];
}
