import { css } from 'lit';

export const styles = css`
  :host {
    display: block;
    position: relative;
    max-width: 100%;
    aspect-ratio: 1;
    overflow: hidden;
    background: #0c0e1a;
  }

  :host([hidden]) {
    display: none;
  }

  canvas {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    object-fit: cover;
  }

  .error {
    position: absolute;
    inset: auto 0 0;
    max-height: 100%;
    box-sizing: border-box;
    margin: 0;
    padding: 0.75em 1em;
    overflow: auto;
    overflow-wrap: anywhere;
    font:
      0.875rem/1.4 system-ui,
      sans-serif;
    color: #fff;
    background: #6e1b1b;
  }
`;
