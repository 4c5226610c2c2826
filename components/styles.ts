import { css } from 'lit';

export const styles = css`
  :host {
    --surface: var(--eddy-surface, rgb(250 250 252 / 0.94));
    --text: var(--eddy-text, #171a26);
    --accent: var(--eddy-accent, #a8431b);
    --on-accent: var(--eddy-on-accent, #fff);
    --radius: var(--eddy-radius, 0.65em);
    --target: var(--eddy-target, 2.5em);
    display: block;
    position: relative;
    --natural-width: 32rem;
    width: min(var(--natural-width), 100%);
    max-width: 100%;
    aspect-ratio: 1;
    overflow: hidden;
    isolation: isolate;
    background: var(--eddy-background, #0c0e1a);
  }

  :host([hidden]) {
    display: none;
  }

  /* As an image does, this asks for a width but lets a grid or a table squeeze it. */
  .natural-width {
    display: block;
    width: var(--natural-width);
    max-width: 100%;
    height: 0;
  }

  .kiosk {
    --target: var(--eddy-target, max(3.2em, 56px));
    -webkit-user-select: none;
    user-select: none;
    -webkit-touch-callout: none;
  }

  .dark {
    --surface: var(--eddy-surface, rgb(17 20 31 / 0.92));
    --text: var(--eddy-text, #eef1f8);
    --accent: var(--eddy-accent, #f7a94a);
    --on-accent: var(--eddy-on-accent, #1c1204);
    color-scheme: dark;
  }

  .light {
    color-scheme: light;
  }

  .frame,
  .surface,
  .layer,
  canvas,
  img {
    position: absolute;
    inset: 0;
    box-sizing: border-box;
    width: 100%;
    height: 100%;
    object-fit: cover;
  }

  .frame {
    container-type: size;
  }

  .layer {
    color: var(--text);
    font-family: var(--eddy-font, system-ui, sans-serif);
    font-size: clamp(0.8125rem, 0.35rem + 1.25cqmin, 2rem);
    line-height: 1.35;
  }

  .layer,
  canvas,
  img {
    pointer-events: none;
  }

  /* The page still scrolls up and down, and zooms under a pinch; a drag that starts sideways stirs. */
  .active {
    touch-action: pan-y pinch-zoom;
    cursor: crosshair;
    -webkit-user-select: none;
    user-select: none;
  }

  .active.gestures {
    touch-action: none;
  }

  .active.pan {
    cursor: grab;
  }

  :focus-visible {
    outline: 3px solid var(--accent);
    outline-offset: -3px;
  }

  .surface:focus-visible::after {
    content: '';
    position: absolute;
    inset: 0;
    border: 3px solid #fff;
    box-shadow: inset 0 0 0 2px #000;
  }

  .visually-hidden {
    position: absolute;
    width: 1px;
    height: 1px;
    overflow: hidden;
    clip-path: inset(50%);
  }

  .middle,
  .cursor,
  ::slotted([slot='label']) {
    position: absolute;
    translate: -50% -50%;
  }

  .middle {
    top: 50%;
    left: 50%;
  }

  [part='prompt'] {
    top: min(78%, 100% - 6.2em);
  }

  /* Here the legend has a row of its own, and the tools may take two columns. */
  @container (max-width: 24rem) {
    .pill[part='prompt'].middle {
      inset: min(78%, 100% - 10.2em) 0.6em auto auto;
      font-size: 1em;
      translate: 0 -50%;
    }
  }

  .cursor {
    width: 2em;
    height: 2em;
    border: 2px solid #fff;
    border-radius: 50%;
    box-shadow:
      0 0 0 2px #000,
      inset 0 0 0 2px #000;
  }

  .pill,
  ::slotted([slot='label']) {
    padding: 0.25em 0.7em;
    border: 0;
    border-radius: var(--radius);
    font: inherit;
    white-space: nowrap;
    color: var(--text);
    background: var(--surface);
  }

  .pill.middle {
    padding: 0.6em 1.2em;
    font-size: 1.4em;
  }

  button,
  ::slotted(:not([slot='label'], [slot='prompt'])) {
    pointer-events: auto;
  }

  button {
    cursor: pointer;
  }

  /* The spinner appears after a delay, and so only if loading is slow. */
  .progress {
    display: grid;
    place-items: center;
    width: 3.6em;
    height: 3.6em;
    color: #fff;
    animation: appear 0.2s 0.4s both;
  }

  .progress::before {
    content: '';
    position: absolute;
    inset: 0;
    border: 0.25em solid rgb(255 255 255 / 0.25);
    border-top-color: #fff;
    border-radius: 50%;
    animation: turn 1s linear infinite;
  }

  .tracing {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    fill: rgb(108 195 240 / 0.25);
    stroke: #fff;
    stroke-width: 2;
    stroke-linejoin: round;
  }

  @keyframes appear {
    from {
      opacity: 0;
    }
  }

  @keyframes turn {
    to {
      rotate: 1turn;
    }
  }

  @media (prefers-reduced-motion: reduce) {
    .progress::before {
      animation: none;
    }
  }

  .printed {
    display: none;
  }

  @media print {
    .printed {
      position: absolute;
      inset: 0;
      display: grid;
      gap: 0.5em;
      place-content: center;
      margin: 0;
      padding: 1em;
      border: 1px solid;
      color: #000;
      background: #fff;
    }

    .progress {
      display: none;
    }
  }

  /* The controls take the room that an error leaves. */
  .stack {
    position: absolute;
    inset: 0;
    display: flex;
    flex-direction: column;
  }

  .error {
    display: flex;
    flex: none;
    box-sizing: border-box;
    gap: 1em;
    align-items: start;
    justify-content: space-between;
    max-height: 80%;
    padding: 0.75em 1em;
    overflow-wrap: anywhere;
    color: #fff;
    background: #6e1b1b;
    pointer-events: auto;
  }

  .error:has(~ .controls) {
    max-height: 28%;
  }

  [role='alert'] {
    align-self: stretch;
    overflow-y: auto;
  }
`;
