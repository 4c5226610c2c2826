import type { Properties } from '../../components/inputs/input-element.js';
import type { InputName } from '../../components/inputs/table.js';

/** What a framework's template may set on the element. */
export type Settings = Partial<Properties<Exclude<InputName, 'shownField'>>> & { field?: string };

export type EventName = Extract<keyof HTMLElementEventMap, `eddy-${string}`>;

export type Handler<Name extends EventName> = (event: HTMLElementEventMap[Name]) => void;

/** `onEddyReady` and the like. */
export type Handlers = {
  [
    Name in EventName as Name extends `eddy-${infer Rest}` ? `onEddy${Capitalize<Rest>}` : never
  ]?: Handler<Name>;
};

/** `oneddy-ready` and the like, which is how React 19 listens to a custom element. */
export type TagHandlers = { [Name in EventName as `on${Name}`]?: Handler<Name> };
