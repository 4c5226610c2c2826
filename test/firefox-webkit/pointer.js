/** A drag of the mouse through some points of the window, as WebDriver and WebDriver BiDi both take it. */
export function dragActions(points) {
  const [first, ...rest] = points.map(({ x, y }) => ({ type: 'pointerMove', x, y, duration: 20 }));
  const [down, up] = ['pointerDown', 'pointerUp'].map((type) => ({ type, button: 0 }));
  return [{ type: 'pointer', id: 'mouse', actions: [first, down, ...rest, up] }];
}
