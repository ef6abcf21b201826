// Version 3, of LightField: an XML footer describes the frames, their regions and the calibration.
import type { SampleType } from '../../../core/data/raster';
import { mean } from '../../../core/numeric/statistics';
import type { InputFile } from '../../files/input-file';
import type { Reading } from '../../format';
import { checkSize } from '../../limits';
import { bytesPerSample } from '../../pixels/samples';
import { WAVELENGTH } from '../../spectra/axes';
import { countingAxis } from '../../spectra/set';
import { quote } from '../../wording';
import { parseXml, readXmlText, type XmlElement } from '../../xml';
import { notesOf } from '../common';
import type { SensorRegion, SpeLayout } from './header';

const PIXEL_FORMATS = new Map<string | undefined, SampleType>([
  ['MonochromeUnsigned16', 'uint16'],
  ['MonochromeUnsigned32', 'uint32'],
  ['MonochromeFloating32', 'float32'],
]);

/** The calibrations that a region refers to, itself or through its frame. */
function calibrationOf(
  root: XmlElement,
  blocks: readonly XmlElement[],
  name: string,
): XmlElement | undefined {
  const ids = blocks.flatMap((block) => block.attribute('calibrations')?.split(',') ?? []);
  const all = root.child('Calibrations')?.children(name) ?? [];
  return all.find((entry) => ids.includes(entry.attribute('id') ?? ''));
}

/** A list with commas, or else pairs of a wavelength and its error with blanks between them. */
function wavelengthsIn(mapping: XmlElement | undefined): number[] {
  const plain = mapping?.child('Wavelength')?.text.split(',');
  const paired = mapping?.child('WavelengthError')?.text.trim().split(/\s+/);
  return (plain ?? paired ?? []).map(parseFloat);
}

/** The mapping covers the region's own points, or else every column of the sensor. */
function positionsOf(
  wavelengths: number[],
  width: number,
  sensor: XmlElement | undefined,
): Float64Array | undefined {
  if (wavelengths.length === width) return Float64Array.from(wavelengths);
  const [left, group] = [sensor?.number('x') || 0, sensor?.number('xBinning') || 1];
  if (!(left + width * group <= wavelengths.length)) return undefined;
  return countingAxis(width).map((index) =>
    mean(wavelengths.slice(left + index * group, left + (index + 1) * group)),
  );
}

function notesIn(root: XmlElement): Record<string, string> {
  return notesOf({
    Date: root.find('Origin')?.attribute('created'),
    Camera: root.find('Camera')?.attribute('model'),
    Spectrometer: root.find('Spectrometer')?.attribute('model'),
    'Exposure (ms)': Number(root.find('ExposureTime')?.text),
    'Laser (nm)': root.find('WavelengthMapping')?.number('laserLine'),
  });
}

export async function lightFieldLayout(
  file: InputFile,
  footer: number,
  { warn }: Reading,
): Promise<SpeLayout> {
  if (footer >= file.size) throw file.cutOff('its XML footer is missing');
  const root = await parseXml(readXmlText(file, footer, file.size - footer));
  const frame = root?.child('DataFormat', 'DataBlock');
  if (!root || !frame) throw file.damaged('its XML footer cannot be read');
  const format = frame.attribute('pixelFormat');
  const sampleType = PIXEL_FORMATS.get(format);
  if (!sampleType)
    throw file.unsupported(`pixels of the type ${quote(format ?? '')}`, 'export it as TIFF');
  let end = 0;
  const regions = frame.children('DataBlock').map((block): SensorRegion => {
    const size = { width: block.number('width'), height: block.number('height') };
    checkSize(file, size);
    const offset = end;
    end += Math.max(
      block.number('stride') || 0,
      size.width * size.height * bytesPerSample(sampleType),
    );
    const wavelengths = wavelengthsIn(calibrationOf(root, [frame, block], 'WavelengthMapping'));
    const x = positionsOf(wavelengths, size.width, calibrationOf(root, [block], 'SensorMapping'));
    if (!x && wavelengths.length > 0)
      warn(`The calibration of ${file.name} does not cover its data, and was left out.`);
    return { ...size, offset, axis: x && { x, xAxis: WAVELENGTH } };
  });
  const frameBytes = frame.number('stride');
  if (regions.length === 0 || !(frameBytes >= end))
    throw file.damaged('its regions do not fit in its frames');
  return {
    sampleType,
    frameBytes,
    regions,
    frameCount: frame.number('count'),
    notes: notesIn(root),
  };
}
