import { unzipSync } from 'node:zlib';
import type { Samples } from '../../core/data/raster';
import { checkSize } from '../limits';
import {
  bytesPerSample,
  createSamples,
  decodeSamples,
  product,
  widenedType,
  type StoredType,
} from '../pixels/samples';
import { quote } from '../wording';
import { FIELD_TYPES, readFields, type Field } from './binary-table';
import { dequantise } from './dither';
import type { Unit } from './header';
import { expandRice, type RiceWidth } from './rice';
import { storedTypeFor } from './scaling';

const METHODS = ['RICE_1', 'RICE_ONE', 'GZIP_1', 'GZIP_2', 'NOCOMPRESS'];
const REMEDY = 'unpack it with funpack';
const LONGEST_RICE_BLOCK = 1024;
/** No method packs more samples than this into a byte. */
const DENSEST_PACKING = 4096;

/** Undoes the sorting of bytes by significance that `GZIP_2` applies. */
function unshuffle(bytes: Buffer, count: number): Buffer {
  const width = bytes.length / count;
  const restored = Buffer.alloc(bytes.length);
  for (let rank = 0; rank < width; rank++) {
    for (let i = 0; i < count; i++) restored[i * width + rank] = bytes[rank * count + i];
  }
  return restored;
}

/** An image stored as a table with one compressed tile in each row, as fpack writes it. */
export class TiledImage {
  private readonly axes: number[];
  private readonly tile: number[];
  private readonly fields: Map<string, Field>;
  private readonly method: string;
  private readonly type: StoredType;

  constructor(private readonly unit: Unit) {
    const { file } = unit;
    this.method = unit.text('ZCMPTYPE') ?? '';
    if (!METHODS.includes(this.method))
      throw file.unsupported(`${quote(this.method)} compression`, REMEDY);
    const sides = unit.axes('Z');
    this.axes = [sides[0], sides[1] ?? 1, ...sides.slice(2)];
    this.tile = this.axes.map((side, axis) =>
      Math.min(side, unit.count(`ZTILE${axis + 1}`, axis === 0 ? side : 1)),
    );
    checkSize(file, { width: this.tile[0], height: product(this.tile.slice(1)) });
    const tileCount = product(this.axes.map((side, axis) => Math.ceil(side / this.tile[axis])));
    if (
      tileCount !== unit.count('NAXIS2') ||
      product(this.axes) > DENSEST_PACKING * unit.dataBytes()
    ) {
      throw file.damaged('its compressed tiles do not fill its image');
    }
    this.fields = new Map(readFields(unit).map((field) => [field.name.toUpperCase(), field]));
    this.type = storedTypeFor(unit.bitDepth('Z'));
  }

  /** The stored values of one plane, in file order. */
  readPlane(plane: number, onRounding: () => void): Samples {
    const [width, height] = this.axes;
    const [tileWidth, tileHeight] = this.tile;
    const [across, down] = [Math.ceil(width / tileWidth), Math.ceil(height / tileHeight)];
    const { layer, depth, level } = this.locate(plane);
    const samples = createSamples(widenedType(this.type), width * height);
    for (let index = 0; index < across * down; index++) {
      const [left, top] = [(index % across) * tileWidth, Math.floor(index / across) * tileHeight];
      const [columns, rows] = [
        Math.min(tileWidth, width - left),
        Math.min(tileHeight, height - top),
      ];
      const tile = this.readTile(layer * across * down + index, columns * rows * depth, onRounding);
      for (let row = 0; row < rows; row++) {
        const start = (level * rows + row) * columns;
        samples.set(tile.subarray(start, start + columns), (top + row) * width + left);
      }
    }
    return samples;
  }

  /** The layer of tiles that holds a plane, the planes in that layer, and the plane's place among them. */
  private locate(plane: number): { layer: number; depth: number; level: number } {
    let [layer, layers, depth, level, rest] = [0, 1, 1, 0, plane];
    for (let axis = 2; axis < this.axes.length; axis++) {
      const [side, step] = [this.axes[axis], this.tile[axis]];
      const position = rest % side;
      rest = Math.floor(rest / side);
      layer += layers * Math.floor(position / step);
      layers *= Math.ceil(side / step);
      level += depth * (position % step);
      depth *= Math.min(step, side - position + (position % step));
    }
    return { layer, depth, level };
  }

  private readTile(index: number, count: number, onRounding: () => void): Samples {
    const { unit } = this;
    const rowBytes = unit.count('NAXIS1');
    const row = unit.file.read(unit.dataOffset + index * rowBytes, rowBytes);
    const packed = this.heapBytes(row, 'COMPRESSED_DATA');
    if (packed.length === 0) {
      // A tile that could not be quantised is kept as it is.
      const zipped = this.heapBytes(row, 'GZIP_COMPRESSED_DATA');
      const bytes = zipped.length > 0 ? zipped : this.heapBytes(row, 'UNCOMPRESSED_DATA');
      return this.expand(
        bytes,
        zipped.length > 0 ? 'GZIP_1' : 'NOCOMPRESS',
        count,
        this.type,
        onRounding,
      );
    }
    const step = this.tileValue(row, 'ZSCALE');
    const method = unit.text('ZQUANTIZ') ?? 'NO_DITHER';
    const isQuantised = this.fields.has('ZSCALE') || unit.text('ZSCALE') !== undefined;
    if (!this.type.startsWith('float') || !isQuantised) {
      return this.expand(packed, this.method, count, this.type, onRounding);
    }
    const [zero, blank] = [this.tileValue(row, 'ZZERO') || 0, this.tileValue(row, 'ZBLANK')];
    const seed = index + unit.count('ZDITHER0', 1);
    const stored = this.expand(packed, this.method, count, 'int32', onRounding);
    return dequantise(stored, { method, zero, step, blank, seed });
  }

  private expand(
    bytes: Buffer,
    method: string,
    count: number,
    type: StoredType,
    onRounding: () => void,
  ): Samples {
    const broken = (): Error => this.unit.file.damaged('a compressed tile cannot be unpacked');
    let plain = bytes;
    try {
      if (method.startsWith('RICE')) return expandRice(bytes, count, ...this.riceSettings());
      if (method.startsWith('GZIP')) plain = unzipSync(bytes, { maxOutputLength: 8 * count });
    } catch {
      throw broken();
    }
    // Older writers widen short integers to 32 bits before they compress them.
    const held = /^u?int(8|16)/.test(type) && plain.length === 4 * count ? 'int32' : type;
    if (plain.length !== count * bytesPerSample(held)) throw broken();
    return decodeSamples(
      method === 'GZIP_2' ? unshuffle(plain, count) : plain,
      held,
      true,
      onRounding,
    );
  }

  private riceSettings(): [width: RiceWidth, blockSize: number] {
    const settingOf = (name: string, fallback: number): number => {
      const place = [1, 2, 3, 4].find((index) => this.unit.text(`ZNAME${index}`) === name);
      return place ? this.unit.count(`ZVAL${place}`) : fallback;
    };
    const [width, blockSize] = [settingOf('BYTEPIX', 4), settingOf('BLOCKSIZE', 32)];
    const fits = blockSize > 0 && blockSize <= LONGEST_RICE_BLOCK;
    if (fits && (width === 1 || width === 2 || width === 4)) return [width, blockSize];
    throw new RangeError('The Rice settings are out of range.');
  }

  /** A setting that each tile has in a column, or that all share as a keyword. NaN if neither. */
  private tileValue(row: Buffer, name: string): number {
    const { letter = '', start = 0, repeat } = this.fields.get(name) ?? {};
    const type = FIELD_TYPES[letter];
    if (!type || !repeat) return this.unit.hint(name);
    return decodeSamples(
      Buffer.from(row.subarray(start, start + bytesPerSample(type))),
      type,
      true,
    )[0];
  }

  private heapBytes(row: Buffer, name: string): Buffer {
    const { unit } = this;
    const field = this.fields.get(name);
    if (!field?.repeat || !'PQ'.includes(field.letter)) return Buffer.alloc(0);
    const [count, offset] = [0, 1].map((part) =>
      field.letter === 'P'
        ? row.readUInt32BE(field.start + 4 * part)
        : Number(row.readBigUInt64BE(field.start + 8 * part)),
    );
    const heap = unit.count('THEAP', unit.count('NAXIS1') * unit.count('NAXIS2'));
    const length = count * bytesPerSample(FIELD_TYPES[field.heapLetter] ?? 'uint8');
    if (heap + offset + length > unit.dataBytes())
      throw unit.file.damaged('a tile lies outside its table');
    return unit.file.read(unit.dataOffset + heap + offset, length);
  }
}
