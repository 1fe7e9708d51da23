// Choosing among places on the torso, each {x, y}, by pointer or by arrow key.

const DIRECTIONS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const SIDEWAYS_PENALTY = 4;

function cheapest(sites, cost) {
  const costs = sites.map(cost);
  const least = Math.min(...costs);
  return Number.isFinite(least) ? sites[costs.indexOf(least)] : undefined;
}

/** The nearest site, so that a finger need not hit a small mark exactly. */
export const nearest = (sites, point) =>
  cheapest(sites, (site) => Math.hypot(site.x - point.x, site.y - point.y));

/** The next site in the direction of an arrow key; undefined for any other key. */
export function neighbour(sites, from, key) {
  if (!(key in DIRECTIONS)) return undefined;
  if (!from) return sites[0];
  const [right, down] = DIRECTIONS[key];
  const next = cheapest(sites, ({ x, y }) => {
    const ahead = (x - from.x) * right + (y - from.y) * down;
    const sideways = Math.abs((x - from.x) * down - (y - from.y) * right);
    return ahead > 0 ? ahead + SIDEWAYS_PENALTY * sideways : Infinity;
  });
  return next ?? from;
}
