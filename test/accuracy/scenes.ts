// Seeded scenes with a peak of about 1. Each gives its smooth `plane`, and any `stars` apart from it.
import { createPlane, drawPlane } from '../../main/core/data/plane';
import { finiteRange, standardDeviation } from '../../main/core/numeric/statistics';
import { smooth } from '../../main/core/signal/smoothing';
import { Canvas } from '../../native-sim/scenes/canvas';
import { write } from '../../native-sim/scenes/stroke-font';

export const between = (random, low, high) => low + (high - low) * random.uniform();
export const logBetween = (random, low, high) => low * (high / low) ** random.uniform();

/** Noise of unit deviation with equal power in each octave, from `finest` samples upwards. */
export function clouds(size, random, finest = 0.6) {
  const total = createPlane(size);
  for (let scale = finest; scale < 20; scale *= 2) {
    const { data } = smooth(
      drawPlane(size, () => random.normal()),
      scale,
    );
    data.forEach((value, i) => (total.data[i] += scale * value));
  }
  const deviation = standardDeviation(total.data);
  return { ...size, data: total.data.map((value) => value / deviation) };
}

/** Calls `paint` for each sample near a random ellipse, with its distance from the centre in radii. */
function paintEllipse(plane, random, radius, reach, paint) {
  const [x, y] = [random.uniform() * plane.width, random.uniform() * plane.height];
  const [angle, thinness] = [Math.PI * random.uniform(), between(random, 1, 2.5)];
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const span = (centre, length) => [
    Math.max(0, Math.floor(centre - reach * radius - 1)),
    Math.min(length - 1, Math.ceil(centre + reach * radius + 1)),
  ];
  const [[left, right], [top, bottom]] = [span(x, plane.width), span(y, plane.height)];
  for (let row = top; row <= bottom; row++) {
    for (let column = left; column <= right; column++) {
      const along = cos * (column - x) + sin * (row - y);
      const across = thinness * (cos * (row - y) - sin * (column - x));
      paint(row * plane.width + column, Math.hypot(along, across) / radius);
    }
  }
}

const coverage = (distance, radius) => Math.min(Math.max(0.5 + (1 - distance) * radius, 0), 1);

function withPeakOfOne(plane) {
  const { max } = finiteRange(plane.data);
  return { ...plane, data: plane.data.map((value) => value / max) };
}

/** Dead leaves (Lee, Mumford and Huang, 2001): shapes of all sizes that hide each other, some textured. */
function photograph(size, random) {
  const texture = clouds(size, random).data;
  const plane = drawPlane(size, () => 0.4);
  const count = (size.width * size.height) / logBetween(random, 100, 600);
  for (let leaf = count; leaf > 0; leaf--) {
    const radius = 3 * Math.sqrt(count / (count - leaf + 1)) * between(random, 1, 3);
    const [level, grain] = [between(random, 0.05, 0.8), 0.4 * random.uniform() ** 2];
    paintEllipse(plane, random, radius, 1, (i, distance) => {
      const shade = level * Math.exp(0.5 * grain * texture[i]);
      plane.data[i] += coverage(distance, radius) * (shade - plane.data[i]);
    });
  }
  return { plane: withPeakOfOne(plane) };
}

function text(size, random) {
  const plane = drawPlane(size, () => 1);
  const height = between(random, 8, 16);
  const letter = () => 'ABCDEFGHIKLMNOPRSTUVY  '[Math.floor(23 * random.uniform())];
  for (let y = height; y < size.height; y += 1.7 * height) {
    const line = Array.from({ length: (1.5 * size.width) / height }, letter).join('');
    write(new Canvas([plane]), line, [size.width / 2, y], height, 0.1);
  }
  return { plane };
}

/** A star's `flux` is such that the brightest peaks at about 1 under a PSF of two samples. */
function scatterStars(size, random) {
  return Array.from({ length: (size.width * size.height) / logBetween(random, 500, 2000) }, () => ({
    x: between(random, 3, size.width - 4),
    y: between(random, 3, size.height - 4),
    flux: logBetween(random, 0.5, 25),
  }));
}

function stars(size, random) {
  const sky = logBetween(random, 0.01, 0.3);
  return { plane: drawPlane(size, () => sky), stars: scatterStars(size, random) };
}

function starsOnGlow(size, random) {
  const field = stars(size, random);
  const height = logBetween(random, 0.03, 1);
  const glow = withPeakOfOne({ ...size, data: clouds(size, random, 8).data.map(Math.exp) });
  glow.data.forEach((value, i) => (field.plane.data[i] += height * value));
  return field;
}

/** Bodies with a bright rim and a grainy inside, on a dim ground. */
function cells(size, random) {
  const grain = clouds(size, random, 1).data;
  const plane = drawPlane(size, () => 0.03);
  for (let cell = (size.width * size.height) / 2500; cell > 0; cell--) {
    const [radius, level] = [between(random, 8, 24), between(random, 0.2, 1)];
    paintEllipse(plane, random, radius, 1, (i, distance) => {
      const rim = Math.exp(-(((1 - distance) * radius) ** 2) / 6);
      plane.data[i] += level * coverage(distance, radius) * (0.4 * Math.exp(0.4 * grain[i]) + rim);
    });
  }
  return { plane: withPeakOfOne(plane) };
}

/** Exponential discs, most of them small and faint. */
function galaxies(size, random) {
  const plane = drawPlane(size, () => 0.03);
  for (let galaxy = (size.width * size.height) / 700; galaxy > 0; galaxy--) {
    const [radius, level] = [logBetween(random, 1.5, 7), logBetween(random, 0.05, 1)];
    paintEllipse(
      plane,
      random,
      radius,
      7,
      (i, distance) => (plane.data[i] += level * Math.exp(-distance)),
    );
  }
  return { plane: withPeakOfOne(plane) };
}

/** A deep field: a few large bright galaxies among many that are barely wider than a point. */
function deepField(size, random) {
  const sky = logBetween(random, 0.01, 0.1);
  const plane = drawPlane(size, () => sky);
  for (let galaxy = (size.width * size.height) / 250; galaxy > 0; galaxy--) {
    const radius = Math.min(1 / Math.sqrt(1 - random.uniform()), 12);
    const level = Math.min(radius * logBetween(random, 0.05, 0.4), 1);
    paintEllipse(plane, random, radius, 3, (i, distance) => {
      plane.data[i] += level * Math.exp(-(distance ** 2) / 2);
    });
  }
  return { plane: withPeakOfOne(plane) };
}

const blank = (size) => ({ plane: drawPlane(size, () => 1) });

export const SCENES = {
  photograph,
  text,
  stars,
  'stars on a glow': starsOnGlow,
  cells,
  galaxies,
  blank,
  'deep field': deepField,
};
