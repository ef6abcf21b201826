import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { regridded } from '../../main/core/data/metadata';
import { localContext } from '../../main/core/framework/context';
import { perform } from '../../main/core/framework/perform';
import { findOperation } from '../../main/lab/runs/operations';
import { axesOf, fitsImage, fitsUnit } from './builders';
import { bench, counting, imageOf, samplesOf } from './support';

const { open, pixels, write, put, read } = bench();

const file = (sides, cards) =>
  fitsImage(8, sides, Uint8Array.from(counting(sides.reduce((a, b) => a * b))), cards);

/** The first header of an export, read without the product's code. */
async function exportedCards(dataset, options = {}) {
  const text = readFileSync((await write('out.fits', dataset, options)).file, 'latin1');
  const lines = text.match(/[^]{80}/g);
  const cards = lines.slice(
    0,
    lines.findIndex((line) => line.startsWith('END ')),
  );
  const valueOf = (field) =>
    field.includes("'") ? field.split("'")[1].trim() : Number(field.split('/')[0]);
  const values = cards
    .filter((card) => card[8] === '=')
    .map((card) => [card.slice(0, 8).trim(), valueOf(card.slice(9))]);
  expect(new Set(values.map(([keyword]) => keyword)).size).toBe(values.length);
  return {
    ...Object.fromEntries(values),
    history: cards.filter((card) => card.startsWith('HISTORY')).join(''),
  };
}

/** The intermediate world coordinates of a place counted from the top left corner of the picture. */
function worldAt(cards, across, down) {
  const row = cards.ROWORDER === 'TOP-DOWN' ? down : cards.NAXIS2 - down;
  const [u, v] = [across + 0.5 - (cards.CRPIX1 ?? 0), row + 0.5 - (cards.CRPIX2 ?? 0)];
  const offsets = [u + (cards.A_1_1 ?? 0) * u * v, v + (cards.B_2_0 ?? 0) * u * u];
  const slope = (i, j) =>
    'CD1_1' in cards
      ? (cards[`CD${i}_${j}`] ?? 0)
      : (cards[`CDELT${i}`] ?? 1) * (cards[`PC${i}_${j}`] ?? Number(i === j));
  return [1, 2].map((i) => slope(i, 1) * offsets[0] + slope(i, 2) * offsets[1]);
}

describe('an export', () => {
  it("keeps the observer's cards, adds history and drops what no longer holds", async () => {
    const primary = fitsUnit({
      SIMPLE: true,
      BITPIX: 8,
      NAXIS: 0,
      OBJECT: 'M 51',
      EXPTIME: 1,
      CHECKSUM: 'abc',
    });
    const cards = {
      XTENSION: 'IMAGE',
      BITPIX: 8,
      ...axesOf([1, 1]),
      EXPTIME: 30,
      DATASUM: '7',
      DATAMAX: 9,
      BUNIT: 'adu',
    };
    const image = await open(Buffer.concat([primary, fitsUnit(cards, Buffer.of(7))]));
    const recipe = {
      program: '1.0',
      operation: 'restore',
      method: 'tv',
      parameters: { psf: 'disk:2' },
    };
    const written = await exportedCards(image, { recipe });
    expect(written).toMatchObject({ OBJECT: 'M 51', EXPTIME: 30, BUNIT: 'adu' });
    expect(written.history).toMatch(/restore, method tv.*psf = disk:2/);
    for (const stale of ['CHECKSUM', 'DATASUM', 'DATAMAX', 'XTENSION'])
      expect(written).not.toHaveProperty(stale);
  });

  it.each([
    {
      CRPIX1: 2,
      CRPIX2: 3,
      CDELT1: -2,
      CDELT2: 3,
      PC1_1: 0.8,
      PC1_2: -0.6,
      PC2_1: 0.6,
      PC2_2: 0.8,
    },
    {
      CRPIX1: 2,
      CRPIX2: -9,
      CD1_1: 1,
      CD1_2: 2,
      CD2_1: -3,
      A_1_1: 0.01,
      B_2_0: 0.02,
      ROWORDER: 'TOP-DOWN',
    },
    { CRVAL1: 5, CRVAL2: 6 },
  ])('keeps coordinates true through a crop and a finer grid (%#)', async (cards) => {
    const { metadata } = await open(file([6, 5], cards));
    const changed = regridded(regridded(metadata, { left: 2, top: 1 }), {
      left: 0.25,
      across: 2,
      down: 3,
    });
    const written = await exportedCards(imageOf(4, [new Uint8Array(24)], changed));
    const expected = worldAt({ ...cards, NAXIS2: 5 }, 2.25 + 3 / 2, 1 + 4 / 3);
    expect(worldAt(written, 3, 4)).toEqual(expected.map((value) => expect.closeTo(value, 10)));
  });

  it('keeps coordinates true through superres, whose first frame is shifted, and a crop', async () => {
    const cards = { CRPIX1: 2, CRPIX2: 3, CD1_1: 1, CD1_2: 2, CD2_1: -3, CD2_2: 1 };
    const columns = [Float64Array.of(0.5, 0, 0, 0.5), Float64Array.of(0.5, 0, 0.5, 0)];
    const shifts = { kind: 'table', names: ['dx', 'dy'], columns, metadata: {} };
    const run = async (name, inputs, choices) =>
      (await perform(findOperation(name), inputs, choices, localContext())).result;
    const finer = await run(
      'superres',
      { data: await open(file([6, 5, 4], cards)), shifts },
      { method: 'min-energy' },
    );
    const cut = await run('crop', { data: finer }, { parameters: { region: '3,2,5,4' } });
    // A frame that is displaced by half a pixel sees each point half a pixel nearer its corner.
    const expected = worldAt({ ...cards, NAXIS2: 5 }, (3 + 1) / 2 - 0.5, (2 + 3) / 2 - 0.5);
    expect(worldAt(await exportedCards(cut), 1, 3)).toEqual(
      expected.map((value) => expect.closeTo(value, 10)),
    );
  });

  it('keeps the coordinates of a star through the combining of drifting frames', async () => {
    const star = (drift) =>
      counting(48 * 48).map(
        (i) =>
          200 *
          Math.exp(-(((i % 48) - 20 - drift) ** 2 + (Math.floor(i / 48) - 22 + drift) ** 2) / 8),
      );
    const cards = { CRPIX1: 21, CRPIX2: 23, CDELT1: 1, CDELT2: 1 };
    const data = await open(
      fitsImage(-32, [48, 48, 4], Float32Array.from([0, 4, 6, 6].flatMap(star)), cards),
    );
    const { result } = await perform(
      findOperation('series'),
      { data },
      { method: 'shift-add' },
      localContext(),
    );
    const [values] = result.raster.channels;
    const peak = values.indexOf(Math.max(...values));
    const found = worldAt(
      await exportedCards(result),
      (peak % 48) + 0.5,
      Math.floor(peak / 48) + 0.5,
    );
    expect(Math.hypot(...found)).toBeLessThan(0.75);
  });

  it('keeps the third axis of a cube for evenly spaced planes only', async () => {
    const cube = file([1, 2, 6], { CTYPE3: 'FREQ', CRVAL3: 100, CRPIX3: 1, CDELT3: 10, CRVAL1: 4 });
    const even = await exportedCards(await open(cube, { select: '2-6:2' }));
    expect([1, 3].map((plane) => even.CRVAL3 + (plane - even.CRPIX3) * even.CDELT3)).toEqual([
      110, 150,
    ]);
    const uneven = await exportedCards(await open(cube, { select: '1,2,6' }));
    expect([uneven.CRVAL3, uneven.CRVAL1, uneven.NAXIS3]).toEqual([undefined, 4, 3]);
  });

  it('has the header of the file that was picked from several', async () => {
    const files = [1, 2].map((EXPTIME) => put(`night${EXPTIME}.fits`, file([2, 2], { EXPTIME })));
    expect((await exportedCards(await read(files, { select: '2' }))).EXPTIME).toBe(2);
  });

  it.each(['fits', 'npy', 'png'])('keeps both sides of a pixel in %s', async (ending) => {
    const pixelSize = { value: 0.1, height: 1 / 3, unit: 'Å' };
    const { file } = await write(
      `oblong.${ending}`,
      imageOf(5, [new Uint8Array(25)], { pixelSize }),
    );
    expect((await read(file)).metadata.pixelSize).toEqual(pixelSize);
  });
});

describe('a spectrum', () => {
  it.each([
    [
      [3],
      { CTYPE1: 'WAVE', CRVAL1: 500, CRPIX1: 1, CDELT1: 2, PC1_1: 0.25 },
      [500, 500.5, 501],
      'm',
    ],
    [[3], { CRVAL1: 500, CUNIT1: 'Angstrom' }, [501, 502, 503], 'Å'],
    [
      [3],
      { CRPIX1: 1, CD1_1: 3, CDELT1: 9, WAT1_001: 'wtype=linear units=angstroms' },
      [0, 3, 6],
      'Å',
    ],
    [[3, 1], { CRPIX1: 1, CRPIX2: 0, PC1_2: 10, CDELT1: 1 }, [10, 11, 12], undefined],
    [[1, 1, 3], { CTYPE3: 'FREQ', CRVAL3: 7, CRPIX3: 2, CDELT3: -1 }, [8, 7, 6], 'Hz'],
    [[3], { CRVAL1: 1, CRPIX1: 1, CD1_1: 1, 'DC-FLAG': 1 }, [10, 100, 1000], undefined],
  ])('follows the standard for its axis (%#)', async (sides, cards, x, unit) => {
    const spectrum = await open(file(sides, cards));
    expect([[...spectrum.x], [...spectrum.y], spectrum.xAxis.unit, spectrum.warnings]).toEqual([
      x,
      [0, 1, 2],
      unit,
      [],
    ]);
  });

  it('warns of an algorithm that is not applied, and keeps its other cards in an export', async () => {
    const spectrum = await open(file([3], { CTYPE1: 'WAVE-F2W', CRVAL1: 5, OBJECT: 'Vega' }));
    expect(spectrum.warnings).toEqual([expect.stringContaining('WAVE-F2W')]);
    const written = await exportedCards(spectrum);
    expect([written.OBJECT, written.CRVAL1]).toEqual(['Vega', undefined]);
  });
});

describe('colour', () => {
  it.each([
    [{}, {}, 1, /--colour on/],
    [{}, { colour: 'on' }, 3],
    [{ XPIXSZ: 3.8 }, {}, 3, /--colour off/],
    [{ CTYPE3: 'RGB' }, { colour: 'off' }, 1],
    [{ CTYPE3: 'FREQ' }, {}, 1],
  ])(
    'of three planes follows the header and the option (%#)',
    async (cards, options, count, warning) => {
      const dataset = await open(file([2, 2, 3], cards), options);
      expect((await samplesOf(dataset))[0].length).toBe(count);
      expect(dataset.warnings).toEqual(warning ? [expect.stringMatching(warning)] : []);
    },
  );

  it.each([
    [{ BAYERPAT: 'RGGB' }, 0, 3],
    [{ BAYERPAT: 'RGGB', ROWORDER: 'TOP-DOWN', XBAYROFF: 1 }, 1, 2],
    [{ BAYERPAT: 'RGGB', ROWORDER: 'BOTTOM-UP' }, 2, 1],
  ])(
    'is interpolated from a mosaic on request, also after a conversion (%#)',
    async (cards, red, blue) => {
      const mosaic = await open(file([2, 2], cards));
      expect(mosaic.warnings).toEqual([expect.stringContaining('--colour on')]);
      const copy = readFileSync((await write('mosaic.fits', mosaic)).file);
      for (const content of [file([2, 2], cards), copy]) {
        const [channels] = await pixels(content, { colour: 'on' });
        expect([channels[0], channels[2]]).toEqual([
          new Array(4).fill(red),
          new Array(4).fill(blue),
        ]);
      }
    },
  );
});
