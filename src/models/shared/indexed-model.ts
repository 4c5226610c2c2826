/** As much of a model's description as it takes to check the names in a config, and to choose its solver. */
export interface IndexedModel {
  readonly name: string;
  readonly scenes: readonly {
    readonly name: string;
    /** Whether the scene sets `params.layers` above 1. */
    readonly layered?: boolean;
  }[];
}
