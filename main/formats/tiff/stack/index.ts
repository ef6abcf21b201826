import { parseXml } from '../../xml';
import type { Directory } from '../directory';
import { singleImage, type StackDescription } from './description';
import { describeImageJ } from './imagej';
import { describeMetaMorph } from './metamorph';
import { describeOme } from './ome';

/** An XML declaration and a warning to editors may come before the root. */
const OME_ROOT = /<(\w+:)?OME[\s>]/;
const LONGEST_PROLOGUE = 4096;

const PLAIN = singleImage({ sizes: { c: 1, z: 1, t: 1 } });

/** What the first directory of a file says about all its pages. */
export async function describeStack(
  directory: Directory,
  pageCount: number,
  warn: (message: string) => void,
): Promise<StackDescription> {
  const text = directory.text('description');
  if (text.startsWith('ImageJ=')) return describeImageJ(directory, warn);
  if (!OME_ROOT.test(text.slice(0, LONGEST_PROLOGUE))) {
    if (directory.has('metamorphPlanes')) return describeMetaMorph(directory);
    return directory.has('zeissSettings') ? { ...PLAIN, flavour: 'Zeiss LSM' } : PLAIN;
  }
  const { name } = directory.tiff.file;
  const samplesPerPixel = directory.number('samplesPerPixel', 1);
  const root = await parseXml(text);
  const stack = root && describeOme(root, { name, pageCount, samplesPerPixel });
  if (stack) return stack;
  const cause = root ? 'lies in another file' : 'is not valid XML';
  warn(`The OME description of ${name} ${cause}, so its channels and pixel size are not known.`);
  return { ...PLAIN, flavour: 'OME' };
}
