import { describe, expect, it } from 'vitest';
import { imageOf } from '../../main/core/data/dataset';
import { drawPlane } from '../../main/core/data/plane';
import { sum } from '../../main/core/numeric/statistics';
import { PSF_MODELS } from '../../main/core/estimation/psf';
import { momentsOf } from '../../main/core/psf/kernel';
import { relativeError, withNoise } from '../support/planes';
import { psfFor } from '../support/psf';
import { bell, blurred, image, kernelOf, leaves, range, spectrum, table } from './support';

const at = ({ width, height, data }, x, y = 0) =>
  data[((height >> 1) + y) * width + (width >> 1) + x];
const flat = spectrum(range(200, 500, 0.1), () => 1);

describe('PSF models', () => {
  it.each(
    PSF_MODELS.filter(({ hasDepth }) => !hasDepth).filter(
      (model) => !model.measured && !model.estimated,
    ),
  )('$name is centred and sums to 1', (model) => {
    const kernel = kernelOf(`${model.name}:${model.arguments.map((argument) => argument.default)}`);
    const { x, y } = momentsOf(kernel);
    expect(sum(kernel.data)).toBeCloseTo(1, 5);
    expect(Math.hypot(x, y)).toBeLessThan(1e-4);
  });

  it('have the widths that their arguments name', () => {
    expect(momentsOf(kernelOf('gaussian:2')).xx).toBeCloseTo(4, 2);
    expect(momentsOf(kernelOf('gaussian:3,1,90'))).toMatchObject({
      xx: expect.closeTo(1, 2),
      yy: expect.closeTo(9, 1),
    });
    expect(at(kernelOf('disk:6'), 0)).toBeCloseTo(1 / (36 * Math.PI), 4);
    const [moffat, exponential] = ['moffat:6,3', 'exponential:2'].map(kernelOf);
    expect(at(moffat, 3) / at(moffat, 0)).toBeCloseTo(0.5, 5);
    expect(at(exponential, 0, 2) / at(exponential, 0)).toBeCloseTo(1 / Math.E, 5);
  });

  it('put the first dark ring of the Airy pattern at 1.22 λN', () => {
    const kernel = kernelOf('airy:500,16.39,1');
    expect(at(kernel, 10) / at(kernel, 0)).toBeLessThan(1e-3);
    expect(at(kernel, 13) / at(kernel, 0)).toBeCloseTo(0.0173, 3);
    const sized = imageOf([leaves(8)], { pixelSize: { value: 100, unit: 'nm' } });
    expect(
      relativeError(
        psfFor('airy:0.5um,0.5NA', sized).kernel.data,
        kernelOf('airy:500,f/1,0.1').data,
      ),
    ).toBeLessThan(1e-4);
  });

  it('smear anticlockwise, and as a plain box along an axis', () => {
    expect(kernelOf('motion:5,0')).toEqual({
      width: 5,
      height: 1,
      data: new Float32Array(5).fill(0.2),
    });
    expect(kernelOf('motion:5,90')).toMatchObject({ width: 1, height: 5 });
    expect(at(kernelOf('motion:15,45'), 3, -3)).toBeGreaterThan(0.03);
    expect(at(kernelOf('motion:15,45'), 3, 3)).toBe(0);
  });

  it('take widths in the unit of the axis', () => {
    expect(psfFor('gaussian:0.3nm', flat).facts.sigma).toBeCloseTo(3, 5);
    expect(psfFor('gaussian:3Å', flat).facts.sigma).toBeCloseTo(3, 5);
    expect(() => psfFor('gaussian:3cm-1', flat)).toThrow(/axis is in nm/);
  });

  it.each([
    'blob:2',
    'gaussian',
    'gaussian:',
    'gaussian:0',
    'gaussian:-1',
    'gaussian:1e9',
    'gaussian:2nm',
    'disk:1,2',
    'box:auto',
    'line:5',
    'airy:550,8',
    'motion:5,3nm',
  ])('refuse %s by name', (text) =>
    expect(() => psfFor(text)).toThrow(
      expect.objectContaining({ field: 'psf', message: expect.stringMatching(/PSF/) }),
    ),
  );
});

describe('a PSF from a file', () => {
  it('is a matrix whose rows are horizontal', () => {
    expect(psfFor(table([1], [3])).kernel).toEqual({
      width: 2,
      height: 1,
      data: Float32Array.of(0.25, 0.75),
    });
  });

  it.each([
    [[0, 0], /empty/],
    [[1, NaN], /NaN/],
    [[1, -2], /positive/],
  ])('is refused for %j', (column, message) =>
    expect(() => psfFor(table(column))).toThrow(message),
  );

  it('is resampled from x and y columns, and follows a falling axis', () => {
    const offsets = range(81, -2, 0.05);
    const shape = table(
      offsets,
      offsets.map((offset) => bell(offset - 0.2, 0.3)),
    );
    const falling = spectrum(range(200, 520, -0.1), () => 1);
    expect(momentsOf(psfFor(shape, flat).kernel).x).toBeCloseTo(2, 3);
    expect(momentsOf(psfFor(shape, falling).kernel).x).toBeCloseTo(-2, 3);
  });

  it('loses the background of a line cut from a spectrum, with a warning', () => {
    const positions = range(25, 505, 0.1);
    const warnings = [];
    const line = table(
      positions,
      positions.map((x) => 50 + 1000 * bell(x - 506.2, 0.2)),
    );
    const { kernel } = psfFor(line, flat, (message) => warnings.push(message));
    expect(momentsOf(kernel).xx).toBeCloseTo(4, 2);
    expect(warnings).toEqual([expect.stringMatching(/background of about 50/)]);
  });
});

describe('a measured PSF', () => {
  const starAt = (x, y) => 100 + 5000 * bell(Math.hypot(x - 30.4, y - 25.7), 1.8);
  const field = image(withNoise(drawPlane({ width: 80, height: 64 }, starAt), 2));

  it('is cut from the star nearest the mark, centred between pixels', () => {
    const { kernel, facts } = psfFor('star:33,24', field);
    const moments = momentsOf(kernel);
    expect(facts).toMatchObject({ x: expect.closeTo(30.4, 1), y: expect.closeTo(25.7, 1) });
    expect(Math.hypot(moments.x, moments.y)).toBeLessThan(0.05);
    expect(Math.sqrt(moments.xx)).toBeCloseTo(1.8, 1);
  });

  it('is refused where there is no star, or no room', () => {
    expect(() => psfFor('star:62,45', field)).toThrow(/No clear star/);
    expect(() => psfFor('star:300,2', field)).toThrow(/outside the image/);
    expect(() => psfFor('star:30,26,40', field)).toThrow(/runs off the edge/);
  });

  it('is cut from the line that a round number names', () => {
    const lamp = spectrum(
      range(600, 694, 0.01),
      (x) => 600 + 9000 * bell(x - 696.533, 0.03) + 500 * bell(x - 696.02, 0.03),
    );
    expect(psfFor('line:696', lamp).facts.position).toBeCloseTo(696.533, 2);
    expect(psfFor('line:696.02', lamp).facts.position).toBeCloseTo(696.02, 2);
    expect(momentsOf(psfFor('line:696', lamp).kernel).xx).toBeCloseTo(9, 0);
  });
});

describe('an estimated PSF', () => {
  const scene = leaves(160);
  const estimate = (model, text) =>
    psfFor(`${model}:auto`, image(blurred(scene, text, 0.003))).facts;

  it('finds a smear', () => {
    const { length, angle, certainty } = estimate('motion', 'motion:14,125');
    expect(Math.abs(length - 14)).toBeLessThan(0.5);
    expect(Math.abs(angle - 125)).toBeLessThan(1.5);
    expect(certainty).toBe('high');
  });

  it('finds a disk and a Gaussian', () => {
    expect(Math.abs(estimate('disk', 'disk:4.5').radius - 4.5)).toBeLessThan(0.15);
    expect(Math.abs(estimate('gaussian', 'gaussian:2').sigma - 2)).toBeLessThan(0.3);
  });

  it('says that it is unsure of the wrong model', () => {
    expect(estimate('motion', 'gaussian:2').certainty).toBe('low');
    expect(estimate('disk', 'gaussian:2').certainty).toBe('low');
  });

  it('takes the narrowest lines of a spectrum', () => {
    const lines = spectrum(
      range(800),
      (x) => 5 + bell(x - 100, 3) + bell(x - 300, 3) + bell(x - 500, 9),
    );
    expect(psfFor('gaussian:auto', lines).facts.sigma).toBeCloseTo(3, 1);
  });

  it('needs detail', () => {
    const blank = image(drawPlane({ width: 64, height: 64 }, () => 1));
    expect(() => psfFor('motion:auto', blank)).toThrow(/needs an image with detail/);
  });
});
