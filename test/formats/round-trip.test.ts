import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { seriesOf } from '../../main/core/data/dataset';
import { readRecipe, writableFormats } from '../../main/formats';
import { bench, counting, imageOf, samplesOf } from './support';

const { read, write, put } = bench();

const INTEGERS = [fc.uint8Array, fc.uint16Array];
const EVERY_TYPE = [
  ...INTEGERS,
  fc.int8Array,
  fc.int16Array,
  fc.int32Array,
  fc.uint32Array,
  fc.float32Array,
  fc.float64Array,
];

function pictures(types, channelCounts, frameCounts) {
  const side = fc.integer({ min: 1, max: 6 });
  const shapes = fc.tuple(
    fc.constantFrom(...types),
    side,
    side,
    fc.constantFrom(...channelCounts),
    fc.constantFrom(...frameCounts),
  );
  const exactly = (length) => ({ minLength: length, maxLength: length });
  return shapes.chain(([type, width, height, channels, frames]) =>
    fc
      .array(fc.array(type(exactly(width * height)), exactly(channels)), exactly(frames))
      .map((all) => {
        const images = all.map((planes) => imageOf(width, planes));
        return frames === 1 ? images[0] : seriesOf(images.map(({ raster }) => raster));
      }),
  );
}

const firstRaster = (dataset) => dataset.raster ?? dataset.frame(0);

describe('lossless exports', () => {
  it.each([
    ['tif', pictures(EVERY_TYPE, [1, 3], [1, 3])],
    ['fits', pictures(EVERY_TYPE, [1, 3], [1, 3])],
    ['npy', pictures(EVERY_TYPE, [1, 3], [1, 3])],
    ['png', pictures(INTEGERS, [1, 3], [1])],
  ])('keep every value and the sample type in %s', async (ending, datasets) => {
    await fc.assert(
      fc.asyncProperty(datasets, async (dataset) => {
        const { file, warnings } = await write(`trip.${ending}`, dataset);
        const again = await read(file);
        expect(await firstRaster(again)).toEqual(await firstRaster(dataset));
        expect(await samplesOf(again)).toEqual(await samplesOf(dataset));
        expect([...warnings, ...again.warnings]).toEqual([]);
      }),
      { numRuns: 60 },
    );
  });

  it('keep a grey image of any shape in CSV', async () => {
    await fc.assert(
      fc.asyncProperty(pictures(EVERY_TYPE, [1], [1]), async (image) => {
        const { raster, warnings } = await read((await write('trip.csv', image)).file);
        const values = Float64Array.from(image.raster.channels[0], (value) => value + 0);
        expect([raster, warnings]).toEqual([{ ...image.raster, channels: [values] }, []]);
      }),
      { numRuns: 100 },
    );
  });

  it.each(writableFormats('spectrum').map(({ endings }) => endings[0]))(
    'keep a spectrum in %s',
    async (ending) => {
      const axes = { xAxis: { label: 'Длина волны', unit: 'µm' }, yAxis: { label: '=I, raw' } };
      await fc.assert(
        fc.asyncProperty(fc.float64Array({ minLength: 2 }), async (values) => {
          const points = {
            x: values.map((_, index) => 7 - index / 3),
            y: values.map((value) => value + 0),
          };
          const spectrum = { kind: 'spectrum', ...points, ...axes, metadata: {} };
          const { file } = await write(`line${ending}`, spectrum, { recipe: RECIPE });
          expect(await read(file)).toMatchObject({ ...points, ...axes });
        }),
      );
    },
  );
});

const RECIPE = {
  version: 1,
  program: '0.1.0',
  operation: 'restore',
  method: 'tv',
  parameters: { psf: 'gaussian:2', strength: 0.5 },
  inputs: {
    data: {
      paths: counting(900).map((index) => `/Säsong 3/кадр '${index}' <&> ${'a'.repeat(20)}.tif`),
      sha256: 'ab',
    },
  },
};

describe('recipes', () => {
  it.each(['tif', 'fits', 'npy', 'png', 'jpg'])(
    'travel in %s, with the pixel size',
    async (ending) => {
      const pixelSize = { value: 0.65, unit: 'µm' };
      const { file } = await write(
        `made.${ending}`,
        imageOf(8, [new Uint8Array(64)], { pixelSize }),
        { recipe: RECIPE },
      );
      expect(await readRecipe(file)).toEqual(RECIPE);
      expect((await read(file)).metadata.pixelSize).toEqual(pixelSize);
    },
  );

  it('are read from JSON, and refused where absent, later or incomplete', async () => {
    const fromJson = (json) => readRecipe(put('recipe.json', JSON.stringify(json)));
    expect(await fromJson({ recipe: RECIPE })).toEqual(RECIPE);
    await expect(fromJson({ ...RECIPE, version: 2 })).rejects.toThrow(/later version/);
    await expect(fromJson({ ...RECIPE, inputs: { data: {} } })).rejects.toThrow(/incomplete/);
    await expect(readRecipe(put('plain.csv', '1,2'))).rejects.toThrow(/plain.csv holds no recipe/);
  });
});

describe('floating-point results as integers', () => {
  async function exported(name, values, sourceType, options = {}) {
    const { file, warnings } = await write(
      name,
      imageOf(values.length, [Float32Array.from(values)], { sourceType }),
      options,
    );
    const { raster, metadata } = await read(file);
    return { samples: raster.channels[0], warnings, scale: metadata.notes.Scale };
  }

  it('keep the units of an 8-bit source, and clip overshoot with a warning', async () => {
    expect(await exported('photo.png', [-20, 99.6, 200, 290], 'uint8')).toEqual({
      samples: Uint8Array.of(0, 100, 200, 255),
      warnings: [expect.stringMatching(/^50% .* clipped/)],
      scale: undefined,
    });
  });

  it('keep the units of a 16-bit source without a word', async () => {
    expect(await exported('counts.png', [0.2, 3000.7], 'uint16')).toEqual({
      samples: Uint16Array.of(0, 3001),
      warnings: [],
      scale: undefined,
    });
  });

  it('do not leave 12-bit counts dark in 8 bits', async () => {
    expect((await exported('dim.png', [0, 816, 4080], 'uint16', { depth: 8 })).samples).toEqual(
      Uint8Array.of(0, 51, 255),
    );
  });

  it('scale other values to the full range, and record how', async () => {
    expect(await exported('signed.png', [-1, 0, 4], undefined, { depth: 8 })).toEqual({
      samples: Uint8Array.of(0, 51, 255),
      warnings: [expect.stringContaining('scaled to 8 bits')],
      scale: 'value = -1 + 0.01960784 × stored',
    });
  });

  it('remember the source through a floating-point TIFF', async () => {
    const { file } = await write(
      'between.tif',
      imageOf(2, [Float32Array.of(10.2, 90)], { sourceType: 'uint8' }),
    );
    expect(await samplesOf(await read((await write('after.png', await read(file))).file))).toEqual([
      [[10, 90]],
    ]);
  });
});
