import { pixelSizeFrom } from '../../units';
import type { Directory } from '../directory';
import { pixelSides } from '../resolution';
import { countOrOne, singleImage, type StackDescription } from './description';

/** The `name=value` lines, in which ImageJ escapes other scripts as Java does. */
function readProperties(text: string): Map<string, string> {
  const unescaped = text
    .replaceAll('\0', '')
    .replace(/\\u([\da-f]{4})/gi, (_, code) => String.fromCharCode(parseInt(code, 16)));
  const lines = [...unescaped.matchAll(/^(\w+)=(.*)$/gm)];
  return new Map(lines.map(([, name, value]) => [name, value.trim()]));
}

export function escapeProperty(text: string): string {
  const codeOf = (character: string): string =>
    character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0');
  return text.replace(/[^ -~]/g, (character) => `\\u${codeOf(character)}`);
}

export function describeImageJ(
  directory: Directory,
  warn: (message: string) => void,
): StackDescription {
  const properties = readProperties(directory.text('description'));
  const countOf = (name: string): number => countOrOne(Number(properties.get(name)));
  const [width, height] = pixelSides(directory);
  const pixelSize = pixelSizeFrom(
    { value: width, unit: properties.get('unit') },
    { value: height, unit: properties.get('yunit') },
  );
  if (properties.has('cf')) {
    const { name } = directory.tiff.file;
    warn(
      `${name} has an ImageJ calibration of its values; the stored values were read without it.`,
    );
  }
  const sizes = { c: countOf('channels'), z: countOf('slices'), t: countOf('frames') };
  return { ...singleImage({ sizes, pixelSize }), flavour: 'ImageJ', planeCount: countOf('images') };
}
