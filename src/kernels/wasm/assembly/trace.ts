/*
 * Marching squares on one band, with the nodes of src/contours/marching-squares.ts. Each contour is followed from cell
 * to cell, so no crossing is stored or linked, and a cell that no contour meets is never visited. A crossing is named
 * by the addresses of its edge's ends:
 *
 *        left     right
 *              ^ ahead
 *        high  |  low
 */
import { FLOAT, VECTOR } from './simd';
import { LIST, RUN, beginContour, beginNodes, keep, linkTo, locateRun, nodeCount } from './thin';
import { reserveNode, run, thin } from './thin';

const BAND_ROWS = 32;
const NO_NODE = -1;

let band = 0;
/** Bytes from one row to the next, and from a value to the base of the edge north of it. */
let pitch = 0;
let toBases = 0;
let size = 0;
let firstRow = 0;
/** A byte for each crossing of a north-south edge, from 1 on, which is set once it has been traced. */
let visited = 0;
let mostNodes = 0;
/** What to add to a contour's level, for the image of its first node that lies inside the square. */
let levelShift = 0;

function levelAt(point: i32): i32 {
  return <i32>floor(load<f32>(point));
}

/** The node of a crossing on an edge of the band. The lower edge has its bases in the row below the band. */
function findEdgeNode(high: i32, low: i32, level: i32): i32 {
  return load<i32>(min(high, low) + toBases - (low < band + pitch ? pitch : 0)) + level;
}

/** Follows a contour from the crossing that is `firstNode`, until it leaves the band or comes back. */
function follow(high: i32, low: i32, ahead: i32, level: i32, firstNode: i32): void {
  const threshold = <f32>(level + 1);
  const bases = toBases;
  const marks = visited;
  // The sum of its ends identifies an edge.
  const firstEdge = high + low;
  for (let isFirst = true; nodeCount <= mostNodes; isFirst = false) {
    const row = (low - band) / pitch;
    const column = (low - band - row * pitch) >> 2;
    let origin = low;
    let lastNode = NO_NODE;
    let at = 0;
    while (true) {
      const side = high - low;
      const lowValue = load<f32>(low);
      store<i32>(at, low - origin, run);
      store<i32>(at, side, run + LIST);
      store<f32>(at, (threshold - lowValue) / (load<f32>(high) - lowValue), run + 2 * LIST);
      const crossing = load<i32>(low + (side & (side >> 31)) + bases) + level;
      store<u8>(marks + (crossing & ((ahead << 29) >> 31)), 1);
      if (high + low == firstEdge && at > 0) {
        lastNode = firstNode;
        break;
      }

      const left = high + ahead;
      const right = low + ahead;
      let leftIsHigh = <i32>(load<f32>(left) >= threshold);
      let rightIsLow = <i32>(load<f32>(right) < threshold);
      if ((leftIsHigh | rightIsLow) == 0) {
        const diagonal = load<f32>(right);
        if (diagonal == diagonal) {
          // At a saddle the two high corners are joined if the centre is high.
          const sum = load<f32>(high) + diagonal + (lowValue + load<f32>(left));
          leftIsHigh = <i32>(sum >= 4 * threshold);
          rightIsLow = 1 - leftIsHigh;
        } else if (abs(ahead) == FLOAT) {
          // The first column and the last are the same.
          high -= ahead * size;
          low -= ahead * size;
          origin -= ahead * size;
          continue;
        } else {
          lastNode = findEdgeNode(high, low, level);
          break;
        }
      }
      if (at == RUN * FLOAT) break;
      at += FLOAT;
      // Straight on, both ends move ahead. In a turn, the outer end goes to the corner ahead of the inner one.
      high = select(select(left, high, leftIsHigh), right, rightIsLow);
      low = select(select(right, low, rightIsLow), left, leftIsHigh);
      ahead = select(select(ahead, -side, rightIsLow), side, leftIsHigh);
    }

    const end = at >> 2;
    locateRun(end, column - (size >> 1), firstRow + row - (size >> 1), pitch);
    if (isFirst) beginContour(firstNode, level + levelShift);
    thin(0, end);
    if (lastNode != NO_NODE) {
      linkTo(lastNode);
      return;
    }
    keep(end);
  }
}

/** Follows the contours that enter across `row`, going `ahead`. */
function followFromEdge(row: i32, ahead: i32): void {
  const toHigh = ahead > 0 ? 0 : FLOAT;
  for (let west = row; west < row + size * FLOAT; west += FLOAT) {
    const high = west + toHigh;
    const low = west + FLOAT - toHigh;
    for (let level = levelAt(low), top = levelAt(high); level < top; level++)
      follow(high, low, ahead, level, findEdgeNode(high, low, level));
  }
}

/** The number of the first crossing on the edge north of a point. */
function findFirstCrossing(south: i32): i32 {
  return load<i32>(south + toBases) + min(levelAt(south), levelAt(south + pitch));
}

/** Follows the contours that meet no edge of the band, each from the first of its crossings. */
function followClosed(crossings: i32): void {
  let row = band;
  for (let crossing = 1; nodeCount <= mostNodes;) {
    const unvisited = i8x16.bitmask(i8x16.eq(v128.load(visited + crossing), i8x16.splat(0)));
    crossing += min(ctz(unvisited), VECTOR);
    if (crossing > crossings) return;
    if (unvisited == 0) continue;

    while (row < band + (BAND_ROWS - 1) * pitch && findFirstCrossing(row + pitch) <= crossing) row += pitch;
    let south = row;
    for (let step = (size * FLOAT) >> 1; step >= FLOAT; step >>= 1)
      south += step & -(<i32>(findFirstCrossing(south + step) <= crossing));
    const level = crossing - load<i32>(south + toBases);
    const isEastward = levelAt(south) <= level;
    const toHigh = isEastward ? pitch : 0;
    follow(south + toHigh, south + pitch - toHigh, isEastward ? FLOAT : -FLOAT, level, reserveNode());
  }
}

/**
 * Traces a band whose crossings are numbered: those on its lower and upper edges as nodes, among the `reserved` ones,
 * and `crossings` on its north-south edges. `marks` is zero, and `nodes` has room for a run more than `room`. Returns
 * the number of nodes so far, which is over `room` if they did not fit.
 */
export function traceBand(
  values: i32,
  bases: i32,
  rowBytes: i32,
  columns: i32,
  row: i32,
  baseLevel: i32,
  rise: i32,
  crossings: i32,
  reserved: i32,
  marks: i32,
  nodes: i32,
  room: i32,
): i32 {
  band = values;
  toBases = bases - values;
  pitch = rowBytes;
  size = columns;
  firstRow = row;
  visited = marks;
  mostNodes = room;
  beginNodes(nodes, reserved, 1 << (clz(size) + 1));
  levelShift = baseLevel;
  followFromEdge(band, pitch);
  if (row + BAND_ROWS == size) levelShift -= rise;
  followFromEdge(band + BAND_ROWS * pitch, -pitch);
  levelShift = baseLevel;
  followClosed(crossings);
  return nodeCount;
}
