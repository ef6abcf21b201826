import { describe, expect, it } from 'vitest';
import { drawPlane } from '../../main/core/data/plane';
import { markedStarPsf, starFieldPsf, starsPsf } from '../../main/core/estimation/psf/stars';
import { findStars } from '../../main/core/estimation/psf/stars/find';
import { blurred, image, leaves } from '../restore/support';
import { psfFor } from '../support/psf';
import { compareKernel, gaussian, moffat, starField, starGrid, subjectFor } from './support';

const seeing = moffat(3, 2.5);
const grid = starGrid(160, 40, 1500);

describe('the PSF of all stars', () => {
  it.each([
    ['wide wings', seeing, 0.015],
    ['no wings', gaussian(4), 0.015],
    ['under two pixels', gaussian(1.6), 0.05],
    ['a slanted trail', (x, y) => moffat(2.5, 3)((x + y) / 2.8, (x - y) / 1.4), 0.02],
  ])('has the shape of stars with %s, on a sloping sky', (_, shape, most) => {
    const plane = starField(160, grid, shape, { sky: (x) => 100 + x / 4 });
    const { misplaced, wings, trueWings } = compareKernel(
      psfFor('stars', image(plane)).kernel,
      shape,
      5,
    );
    expect(misplaced).toBeLessThan(most);
    expect(Math.abs(wings - trueWings)).toBeLessThan(0.01);
  });

  it('leaves out saturated, double and extended sources, and hot pixels', () => {
    const stars = grid.map((star) => ({ ...star }));
    stars[0].height = 2e5;
    stars[5].shape = (x, y) => seeing(x, y) + 0.7 * seeing(x - 2.5, y);
    stars[6].shape = (x, y) => seeing(x, y) + 0.2 * seeing(x, y - 4);
    stars[10].shape = moffat(6, 2);
    const plane = starField(160, stars, seeing);
    plane.data.forEach((value, at) => (plane.data[at] = Math.min(value, 30000)));
    plane.data[80 * 160 + 80] = 20000;
    const { kernel, facts } = starsPsf(subjectFor(plane));
    expect(facts).toMatchObject({ stars: 12, fwhm: expect.closeTo(3, 1), certainty: 'high' });
    expect(facts.reason).toMatch(/1 saturated, 2 double, 1 extended, 1 too sharp/);
    expect(compareKernel(kernel, seeing).misplaced).toBeLessThan(0.015);
  });

  it('leaves out stars at a stated saturation', () => {
    const plane = starField(160, grid, seeing);
    const bright = grid.filter(({ height }) => height > 8000).length;
    expect(bright).toBeGreaterThan(0);
    expect(findStars(plane, 6000).leftOut.saturated).toBeGreaterThanOrEqual(bright);
  });

  it('does not take equal stars between four pixels for clipped ones', () => {
    const drawn = drawPlane({ width: 96, height: 96 }, (x, y) =>
      Math.round(10 + 200 * gaussian(3)((x % 32) - 15.5, (y % 32) - 15.5)),
    );
    expect(findStars(drawn).stars).toHaveLength(9);
  });

  it('says where the blur differs across the frame', () => {
    const stars = starGrid(216, 24, 1500).map((star) => ({
      ...star,
      shape: gaussian(2.5 + star.x / 140),
    }));
    const subject = subjectFor(starField(216, stars, undefined, { reach: 10 }));
    starsPsf(subject);
    expect(subject.warnings).toEqual([expect.stringMatching(/differs across the frame/)]);
  });

  it('is offered unasked for a star field only', () => {
    const disk = (x, y) => 1 / (1 + Math.exp(3 * (Math.hypot(x, y) - 4)));
    expect(starFieldPsf(subjectFor(starField(160, grid, seeing))).facts.fwhm).toBeCloseTo(3, 1);
    expect(starFieldPsf(subjectFor(starField(160, grid, disk)))).toBeUndefined();
    expect(starFieldPsf(subjectFor(blurred(leaves(160), 'gaussian:1.5', 0.003)))).toBeUndefined();
  });

  it.each([
    ['an empty sky', starField(64, [], seeing)],
    ['a blank picture', drawPlane({ width: 40, height: 40 }, () => 7)],
    ['one row', drawPlane({ width: 40, height: 1 }, (x) => +(x === 20))],
  ])('is refused for %s', (_, plane) => {
    expect(() => psfFor('stars', image(plane))).toThrow(/No usable star/);
  });
});

describe('a marked star', () => {
  const star = { x: 48.3, y: 47.6, height: 2000 };

  it('keeps wings that lie below the noise of one pixel', () => {
    const { kernel } = markedStarPsf(subjectFor(starField(96, [star], seeing)), star);
    const { wings, trueWings } = compareKernel(kernel, seeing, 6);
    expect(2000 * seeing(6, 0)).toBeLessThan(2.5 * Math.sqrt(100));
    expect(wings / trueWings).toBeGreaterThan(0.7);
    expect(wings / trueWings).toBeLessThan(1.3);
  });

  it('carries no noise floor', () => {
    const { kernel } = markedStarPsf(subjectFor(starField(96, [star], gaussian(3))), star);
    expect(compareKernel(kernel, gaussian(3), 6).wings).toBeLessThan(0.005);
  });

  it('loses a neighbour, and warns of one that is joined to it', () => {
    const withNeighbour = (distance) => {
      const pair = [star, { ...star, x: star.x + distance, height: 1000 }];
      const subject = subjectFor(starField(96, pair, seeing));
      return { ...markedStarPsf(subject, star), warnings: subject.warnings };
    };
    const apart = withNeighbour(11);
    expect(compareKernel(apart.kernel, seeing).misplaced).toBeLessThan(0.04);
    expect(apart.warnings).toEqual([]);
    expect(withNeighbour(6).warnings).toEqual([expect.stringMatching(/joined/)]);
  });
});
