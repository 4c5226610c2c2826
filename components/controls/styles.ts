import { css } from 'lit';

export const styles = css`
  .controls {
    position: relative;
    flex: 1;
    min-height: 0;
    margin: 0.6em;
    display: grid;
    grid-template: minmax(0, 1fr) auto / minmax(0, 1fr);
    gap: 0.5em;
  }

  .tools,
  .zoom,
  .panel {
    grid-area: 1 / 1;
    max-height: 100%;
    box-sizing: border-box;
  }

  .group,
  .legend,
  .panel {
    border-radius: var(--radius);
    background: var(--surface);
    box-shadow: 0 0.1em 0.5em rgb(0 0 0 / 0.3);
    pointer-events: auto;
  }

  .group {
    display: flex;
    overflow: hidden;
  }

  /* Buttons fill a column, and then the next. */
  .tools,
  .zoom {
    display: grid;
    grid-auto-flow: column;
    grid-template-rows: repeat(auto-fit, var(--target));
    place-self: start;
  }

  .tools {
    max-width: calc(100% - var(--target) - 0.5em);
    overflow: auto;
  }

  .zoom {
    justify-self: end;
  }

  @container (max-height: 19rem) and (min-width: 17rem) {
    .frame:not(.kiosk) :is(.tools, .zoom) {
      grid-template-rows: none;
    }
  }

  .toolbar {
    grid-row: 2;
    display: flex;
    flex-wrap: wrap;
    gap: 0.5em;
    align-items: end;
    justify-content: space-between;
  }

  button,
  select,
  input {
    font: inherit;
    color: inherit;
    accent-color: var(--accent);
  }

  .icon {
    display: grid;
    place-items: center;
    flex: none;
    width: var(--target);
    height: var(--target);
    padding: 0;
    border: 0;
    background: none;
    touch-action: manipulation;
  }

  @media (hover: hover) {
    .icon:hover,
    .word:hover {
      background: rgb(128 128 128 / 0.22);
    }
  }

  .icon[aria-pressed='true'],
  .icon[aria-expanded='true'] {
    color: var(--on-accent);
    background: var(--accent);
    outline-color: var(--on-accent);
  }

  [aria-disabled] svg,
  [aria-busy] {
    opacity: 0.4;
  }

  svg {
    width: 55%;
    fill: none;
    stroke: currentColor;
    stroke-width: 2;
    stroke-linecap: round;
    stroke-linejoin: round;
  }

  .legend {
    flex: 0 1 19em;
    display: grid;
    align-content: center;
    box-sizing: border-box;
    min-width: 0;
    min-height: var(--target);
    padding: 0.1em 0.7em;
    line-height: 1.2;
    pointer-events: none;
  }

  .legend > * {
    font-size: 0.85em;
  }

  .name {
    overflow: hidden;
    text-align: center;
    text-overflow: ellipsis;
    white-space: nowrap;
  }

  .scale {
    display: flex;
    gap: 0.5em;
    align-items: center;
    font-variant-numeric: tabular-nums;
  }

  .bar {
    flex: 1;
    height: 0.6em;
    forced-color-adjust: none;
    border-radius: 0.3em;
    outline: 1px solid rgb(128 128 128 / 0.5);
  }

  @container (min-width: 24rem) {
    .toolbar {
      flex-wrap: nowrap;
    }

    .toolbar .group {
      flex: none;
    }
  }

  @container (max-width: 24rem) {
    .legend {
      order: -1;
      flex-basis: 100%;
      min-height: 2.5em;
    }
  }

  @container (max-height: 24rem) {
    .controls:has(.panel) :is(.legend, .tools),
    .error ~ .controls .legend {
      display: none;
    }
  }

  .controls:has(.panel) .zoom {
    visibility: hidden;
  }

  .probe {
    position: absolute;
    font-variant-numeric: tabular-nums;
  }

  .panel {
    z-index: 1;
    place-self: end;
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 0.6em;
    width: min(20em, 100%);
    padding: 0.9em;
    overflow-y: auto;
    overscroll-behavior: contain;
    background: linear-gradient(var(--surface), var(--surface)), var(--surface);
  }

  .row {
    display: flex;
    flex: 1 0 100%;
    flex-wrap: wrap;
    gap: 0 0.5em;
    align-items: center;
    justify-content: space-between;
    min-width: 0;
  }

  .value {
    font-variant-numeric: tabular-nums;
  }

  select,
  .word,
  [type='url'] {
    min-height: calc(0.8 * var(--target));
    box-sizing: border-box;
    padding: 0 0.6em;
    border: 1px solid rgb(128 128 128 / 0.6);
    border-radius: calc(0.7 * var(--radius));
    background: var(--surface);
  }

  select {
    width: 65%;
    text-overflow: ellipsis;
  }

  [type='range'],
  [type='url'] {
    width: 100%;
    margin: 0;
  }

  [type='range'],
  .check {
    min-height: max(calc(0.7 * var(--target)), 24px);
  }

  .check {
    display: flex;
    gap: 0.3em;
    align-items: center;
    padding-inline-end: 0.5em;
  }

  [type='checkbox'] {
    width: calc(0.45 * var(--target));
    height: calc(0.45 * var(--target));
    margin: 0;
  }

  fieldset {
    display: flex;
    flex-wrap: wrap;
    gap: 0.35em;
    min-width: 0;
    margin: 0;
    padding: 0.3em 0 0;
    border: 0;
  }

  legend {
    padding: 0.3em 0 0;
    font-weight: 600;
  }

  @media (forced-colors: active) {
    .icon[aria-pressed='true'] {
      outline: 3px solid Highlight;
      outline-offset: -3px;
    }
  }
`;
