// How the pixels of shifted frames sample a finer scene, and the adjoint.
//
// `layout` holds the words: scene width (a multiple of 16), scene height, frame width, frame height,
// frame count, the steps across and down in fine cells, and the room for one list of taps.
// Each frame's `footprint` holds four floats (first column, first row, taps across, taps down), and
// then the two lists of taps. The taps across are padded with zeros to whole vectors.

const HEAD_BYTES: usize = 16;
/** Scene rows in one item of `spreadFrames`; `../../superres/sampling-operator.ts` counts them. */
const BAND_ROWS: usize = 32;

/** @inline */
function word(layout: usize, index: usize): usize {
  return load<u32>(layout + index * 4) as usize;
}

/** @inline */
function head(footprint: usize, index: usize): usize {
  return load<f32>(footprint + index * 4) as usize;
}

/** @inline */
function addProduct(total: v128, weight: v128, address: usize): v128 {
  return f32x4.add(total, f32x4.mul(weight, v128.load(address)));
}

function blendRows(rows: usize, rowBytes: usize, taps: usize, count: usize, line: usize): void {
  for (let x: usize = 0; x < rowBytes; x += 64) {
    let first = f32x4.splat(0);
    let second = first;
    let third = first;
    let fourth = first;
    for (let tap: usize = 0, at = rows + x; tap < count; tap++, at += rowBytes) {
      const weight = v128.load32_splat(taps + tap * 4);
      first = addProduct(first, weight, at);
      second = addProduct(second, weight, at + 16);
      third = addProduct(third, weight, at + 32);
      fourth = addProduct(fourth, weight, at + 48);
    }
    v128.store(line + x, first);
    v128.store(line + x, second, 16);
    v128.store(line + x, third, 32);
    v128.store(line + x, fourth, 48);
  }
}

/** @inline */
function weightedSum(cells: usize, taps: usize, tapBytes: usize): f32 {
  let total = f32x4.splat(0);
  for (let tap: usize = 0; tap < tapBytes; tap += 16) {
    total = addProduct(total, v128.load(taps + tap), cells + tap);
  }
  total = f32x4.add(total, f32x4.shuffle(total, total, 2, 3, 0, 1));
  return f32x4.extract_lane(total, 0) + f32x4.extract_lane(total, 1);
}

/** Each item is one row of one frame. The scratch space holds a row of the scene. */
export function sampleFrames(
  from: usize,
  to: usize,
  line: usize,
  layout: usize,
  footprints: usize,
  scene: usize,
  frames: usize,
): void {
  const rowBytes = word(layout, 0) * 4;
  const width = word(layout, 2);
  const height = word(layout, 3);
  const stepBytes = word(layout, 5) * 4;
  const roomBytes = word(layout, 7) * 4;
  for (let item = from; item < to; item++) {
    const footprint = footprints + (item / height) * (HEAD_BYTES + roomBytes * 2);
    const taps = footprint + HEAD_BYTES;
    const top = head(footprint, 1) + (item % height) * word(layout, 6);
    blendRows(scene + top * rowBytes, rowBytes, taps + roomBytes, head(footprint, 3), line);
    const tapBytes = head(footprint, 2) * 4;
    const output = frames + item * width * 4;
    let cells = line + head(footprint, 0) * 4;
    for (let x: usize = 0; x < width; x++, cells += stepBytes) {
      store<f32>(output + x * 4, weightedSum(cells, taps, tapBytes));
    }
  }
}

function spreadAcross(pixels: usize, layout: usize, footprint: usize, line: usize): void {
  memory.fill(line, 0, word(layout, 0) * 4);
  const end = pixels + word(layout, 2) * 4;
  const stepBytes = word(layout, 5) * 4;
  const tapBytes = head(footprint, 2) * 4;
  for (let tap: usize = 0; tap < tapBytes; tap += 16) {
    const weights = v128.load(footprint + HEAD_BYTES + tap);
    let cells = line + head(footprint, 0) * 4 + tap;
    for (let pixel = pixels; pixel < end; pixel += 4, cells += stepBytes) {
      v128.store(cells, f32x4.add(v128.load(cells), f32x4.mul(weights, v128.load32_splat(pixel))));
    }
  }
}

/** @inline */
function addLine(row: usize, rowBytes: usize, weight: v128, line: usize): void {
  for (let x: usize = 0; x < rowBytes; x += 32) {
    v128.store(row + x, addProduct(v128.load(row + x), weight, line + x));
    v128.store(row + x, addProduct(v128.load(row + x, 16), weight, line + x + 16), 16);
  }
}

/** The adjoint of `sampleFrames`. Each item is a band of the scene, so no two threads write one row. */
export function spreadFrames(
  from: usize,
  to: usize,
  line: usize,
  layout: usize,
  footprints: usize,
  frames: usize,
  scene: usize,
): void {
  const rowBytes = word(layout, 0) * 4;
  const height = word(layout, 3);
  const roomBytes = word(layout, 7) * 4;
  const bandTop = from * BAND_ROWS;
  const bandEnd = min(to * BAND_ROWS, word(layout, 1));
  memory.fill(scene + bandTop * rowBytes, 0, (bandEnd - bandTop) * rowBytes);
  for (let frame: usize = 0; frame < word(layout, 4); frame++) {
    const footprint = footprints + frame * (HEAD_BYTES + roomBytes * 2);
    const tapsDown = footprint + HEAD_BYTES + roomBytes;
    for (let y: usize = 0; y < height; y++) {
      const top = head(footprint, 1) + y * word(layout, 6);
      const end = min(top + head(footprint, 3), bandEnd);
      if (end <= bandTop || top >= bandEnd) continue;
      spreadAcross(frames + (frame * height + y) * word(layout, 2) * 4, layout, footprint, line);
      for (let row = max(top, bandTop); row < end; row++) {
        const weight = v128.load32_splat(tapsDown + (row - top) * 4);
        addLine(scene + row * rowBytes, rowBytes, weight, line);
      }
    }
  }
}
