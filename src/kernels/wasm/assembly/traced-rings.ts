/* Unloads the nodes that `traceBand` has linked, as `Rings.unload` does. A visited node's link is complemented. */
import { NODE } from './thin';

/** Model units in a unit of the ring coordinates. */
const UNIT: f64 = (2 * Math.PI) / 4294967296.0;

/** The nodes in the ring that was last found. */
let length = 0;

/**
 * Returns the first node, from `first` on, of a ring that wraps or whose mean width is at least `thinnest`, in ring
 * coordinates. It is `count` if there is none. The ring's number of nodes and its level are stored at `out`.
 */
export function findTracedRing(out: i32, nodes: i32, first: i32, count: i32, thinnest: f64): i32 {
  for (; first < count; first++) {
    let node = nodes + first * NODE;
    if (load<i32>(node, 12) < 0) continue;
    let across: f64 = 0;
    let up: f64 = 0;
    let twiceArea: f64 = 0;
    let perimeter: f64 = 0;
    let visited = 0;
    for (let next = load<i32>(node, 12); next >= 0; next = load<i32>(node, 12), visited++) {
      store<i32>(node, ~next, 12);
      const following = nodes + next * NODE;
      const dx = <f64>(load<i32>(following) - load<i32>(node));
      const dy = <f64>(load<i32>(following, 4) - load<i32>(node, 4));
      twiceArea += across * dy - up * dx;
      perimeter += sqrt(dx * dx + dy * dy);
      across += dx;
      up += dy;
      node = following;
    }
    if (across == 0 && up == 0 && abs(twiceArea) < thinnest * perimeter) continue;
    store<i32>(out, (length = visited));
    store<i32>(out, load<i32>(node, 8), 4);
    break;
  }
  return first;
}

/** Writes the unwrapped positions of the ring that was last found, as f64. */
export function copyTracedRing(x: i32, y: i32, nodes: i32, first: i32): void {
  let node = nodes + first * NODE;
  let across = <f64>load<i32>(node);
  let up = <f64>load<i32>(node, 4);
  for (let at = 0; at < 8 * length; at += 8) {
    store<f64>(x + at, across * UNIT);
    store<f64>(y + at, up * UNIT);
    const following = nodes + ~load<i32>(node, 12) * NODE;
    across += <f64>(load<i32>(following) - load<i32>(node));
    up += <f64>(load<i32>(following, 4) - load<i32>(node, 4));
    node = following;
  }
}
