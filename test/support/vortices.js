/** The connected regions of a periodic field where `inside` holds: their areas, largest first. */
export function regionAreas({ width, data }, inside) {
  const seen = new Uint8Array(data.length);
  const areas = [];
  for (let first = 0; first < data.length; first++) {
    let cells = 0;
    for (const stack = [first]; stack.length > 0;) {
      const k = stack.pop();
      if (seen[k] || !inside(data[k])) continue;
      seen[k] = 1;
      cells++;
      const row = k - (k % width);
      stack.push(row + ((k + 1) % width), row + ((k + width - 1) % width));
      stack.push((k + width) % data.length, (k + data.length - width) % data.length);
    }
    if (cells > 0) areas.push(cells * ((2 * Math.PI) / width) ** 2);
  }
  return areas.sort((a, b) => b - a);
}

/** The angle of the long axis of a field about the origin, modulo pi. */
export function orientation({ width, data }) {
  let [cos, sin] = [0, 0];
  data.forEach((value, k) => {
    const [x, y] = [(k % width) - width / 2, Math.floor(k / width) - width / 2];
    cos += value * (x * x - y * y);
    sin += value * 2 * x * y;
  });
  return Math.atan2(sin, cos) / 2;
}
