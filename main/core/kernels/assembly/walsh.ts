// The Walsh–Hadamard transform in natural order, in place and unnormalised.

const VECTOR_BYTES: usize = 16;

/** The two stages whose partners lie within one vector. */
function withinVectors(data: usize, end: usize): void {
  const oddSigns = f32x4(1, -1, 1, -1);
  const upperSigns = f32x4(1, 1, -1, -1);
  for (let at = data; at < end; at += VECTOR_BYTES) {
    const input = v128.load(at);
    const pairs = f32x4.add(f32x4.mul(input, oddSigns), f32x4.shuffle(input, input, 1, 0, 3, 2));
    v128.store(
      at,
      f32x4.add(f32x4.mul(pairs, upperSigns), f32x4.shuffle(pairs, pairs, 2, 3, 0, 1)),
    );
  }
}

function oneStage(data: usize, span: usize): void {
  for (let at = data; at < data + span; at += VECTOR_BYTES) {
    const first = v128.load(at);
    const second = v128.load(at + span);
    v128.store(at, f32x4.add(first, second));
    v128.store(at + span, f32x4.sub(first, second));
  }
}

function twoStages(data: usize, span: usize): void {
  for (let at = data; at < data + span; at += VECTOR_BYTES) {
    const first = v128.load(at);
    const second = v128.load(at + span);
    const third = v128.load(at + span * 2);
    const fourth = v128.load(at + span * 3);
    const lowSum = f32x4.add(first, second);
    const lowDifference = f32x4.sub(first, second);
    const highSum = f32x4.add(third, fourth);
    const highDifference = f32x4.sub(third, fourth);
    v128.store(at, f32x4.add(lowSum, highSum));
    v128.store(at + span, f32x4.add(lowDifference, highDifference));
    v128.store(at + span * 2, f32x4.sub(lowSum, highSum));
    v128.store(at + span * 3, f32x4.sub(lowDifference, highDifference));
  }
}

/** Each item is a list of `count` samples, a power of two from 4 up. */
export function walshTransform(
  from: usize,
  to: usize,
  _scratch: usize,
  lists: usize,
  count: usize,
): void {
  const bytes = count << 2;
  for (let item = from; item < to; item++) {
    const data = lists + item * bytes;
    withinVectors(data, data + bytes);
    let span = VECTOR_BYTES;
    for (; span * 4 <= bytes; span *= 4) {
      for (let at = data; at < data + bytes; at += span * 4) twoStages(at, span);
    }
    if (span < bytes) oneStage(data, span);
  }
}
