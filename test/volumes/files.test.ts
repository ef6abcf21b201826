import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { loadDataset, storeDataset } from '../../main/lab/session/stored-dataset';
import { greyPage, tiffFile } from '../formats/builders';
import { bench, counting, samplesOf } from '../formats/support';

const { at, open, read, write } = bench();
const stack = (description, tags = {}) =>
  tiffFile(
    counting(12).map((page) => greyPage(1, [page], page ? {} : { 270: description, ...tags })),
  );
const valuesOf = async (dataset) => (await samplesOf(dataset)).flat(2);
const descriptionOf = (file) =>
  /ImageJ=[^\0]*/.exec(readFileSync(file, 'latin1'))[0].trim().split('\n');

const IMAGEJ = stack(
  'ImageJ=1.54\nimages=12\nchannels=2\nslices=3\nframes=2\nmode=composite\nunit=micron\nzunit=nm\nspacing=250\nfinterval=1.5\n',
  { 282: [10, 1] },
);
const OME = stack(`<OME><Instrument>
  <Objective ID="a" LensNA="0.3" Immersion="Air"/><Objective ID="b" LensNA="1.2" Immersion="Water"/>
  </Instrument><Image><ObjectiveSettings ID="b"/>
  <Pixels DimensionOrder="XYZTC" SizeZ="3" SizeC="2" SizeT="2" PhysicalSizeX="0.1" PhysicalSizeZ="300" PhysicalSizeZUnit="nm">
  <Channel Name="DAPI" EmissionWavelength="461" AcquisitionMode="WideField"/>
  <Channel Name="GFP" EmissionWavelength="0.52" EmissionWavelengthUnit="µm" AcquisitionMode="SpinningDiskConfocal"/>
  </Pixels></Image></OME>`);
const micrometres = (value) => ({ value: expect.closeTo(value, 9), unit: 'µm' });

describe('the axes of a stack', () => {
  it('come from ImageJ, and go back as they came', async () => {
    const dataset = await open(IMAGEJ);
    expect(dataset.warnings).toEqual([]);
    expect(dataset.metadata).toMatchObject({
      axes: { slices: 3, times: 2, channels: 2, order: 'CZT' },
      sliceSpacing: micrometres(0.25),
    });
    expect(descriptionOf((await write('out.tif', dataset)).file).slice(1)).toEqual(
      'images=12 channels=2 slices=3 frames=2 hyperstack=true mode=composite spacing=0.25 finterval=1.5 unit=micron'.split(
        ' ',
      ),
    );
  });

  it('come from OME with the optics, and are written in the order of ImageJ', async () => {
    const dataset = await open(OME);
    const channels = [
      { name: 'DAPI', emission: 461, modality: 'widefield' },
      { name: 'GFP', emission: expect.closeTo(520), modality: 'confocal' },
    ];
    const facts = {
      sliceSpacing: { value: 0.3, unit: 'µm' },
      microscope: { aperture: 1.2, immersion: 1.333, channels },
    };
    expect(dataset.metadata).toMatchObject({ ...facts, axes: { order: 'ZTC' } });
    const again = await read((await write('out.tif', dataset)).file);
    expect(again.metadata).toMatchObject({ ...facts, axes: { order: 'CZT' } });
    expect(await valuesOf(again)).toEqual([0, 6, 1, 7, 2, 8, 3, 9, 4, 10, 5, 11]);
  });

  it.each(['out.tif', 'out.npy', 'out.fits'])(
    'let a channel be taken from %s, with its own wavelength',
    async (name) => {
      const second = await read((await write(name, await open(OME))).file, { channel: 2 });
      expect(await valuesOf(second)).toEqual([6, 7, 8, 9, 10, 11]);
      expect(second.metadata).toMatchObject({
        axes: { slices: 3, times: 2, channels: 1 },
        microscope: { channels: [{ name: 'GFP' }] },
      });
    },
  );

  it('follow a selection, or are said to be lost', async () => {
    const { metadata } = await open(OME, { select: '1-3:2' });
    expect(metadata).toMatchObject({
      axes: { slices: 2, times: 1, channels: 1 },
      sliceSpacing: micrometres(0.6),
    });
    const ragged = await open(OME, { select: '1-4' });
    expect(ragged.metadata.axes).toBeUndefined();
    expect(ragged.warnings).toEqual([expect.stringMatching(/no grid/)]);
  });

  it('are given by --voxel, which says so where it overrules the file', async () => {
    const plain = await open(stack(''), { voxel: '0.13,0.3' });
    expect(plain.metadata).toMatchObject({
      axes: { slices: 12 },
      pixelSize: micrometres(0.13),
      sliceSpacing: { value: 0.3, unit: 'µm' },
    });
    expect(plain.warnings).toEqual([]);
    expect((await open(IMAGEJ, { voxel: '0.1,0.5' })).warnings).toEqual([
      expect.stringMatching(/another voxel/),
    ]);
    for (const voxel of ['0.1', '0.1,0', '0.1,um'])
      await expect(open(IMAGEJ, { voxel })).rejects.toThrow(/XY,Z/);
  });

  it('are kept in a session', async () => {
    const dataset = await open(OME);
    const header = JSON.parse(JSON.stringify(await storeDataset(at('data.bin'), dataset)));
    expect((await loadDataset(at('data.bin'), header)).metadata).toEqual(dataset.metadata);
  });
});
