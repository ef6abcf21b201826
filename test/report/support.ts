import { writeFileSync } from 'node:fs';
import { inflateSync } from 'node:zlib';
import { greyOf } from '../../main/core/data/raster';
import { localContext } from '../../main/core/framework/context';
import { runRequest } from '../../main/lab/runs/run';
import { addResult } from '../../main/lab/session/results';
import { Session } from '../../main/lab/session/session';
import { drawScene } from '../../native-sim/scenes';
import { withNoise } from '../support/planes';

export const HOSTILE = `Кадр №7 σ <script>alert(1)</script> "q" 'p' &amp;`;

/** A small noisy picture, as a CSV matrix. */
export function writePicture(file, seed = 1) {
  const { data, width, height } = withNoise(greyOf(drawScene('tangram:40x32').raster), 0.01, seed);
  const row = (y) => data.subarray(y * width, (y + 1) * width).join(',');
  writeFileSync(file, Array.from({ length: height }, (_, y) => row(y)).join('\n'));
  return file;
}

/** A session with one source, and a result for each method. Returns the results' ids. */
export async function makeSession(folder, picture, methods = ['wiener', 'richardson-lucy']) {
  const session = await Session.openOrCreate(folder, { name: 'Bench 2', notes: 'Lamp at 40 %.' });
  const data = { paths: [picture] };
  const source = await session.addItem({ kind: 'source', name: 'picture', source: data });
  const ids = [];
  for (const method of methods) {
    const inputs = { data, truth: { paths: ['scene:tangram:40x32'] } };
    const request = { operation: 'restore', method, parameters: { psf: 'gaussian:0.8' }, inputs };
    const run = await runRequest(request, localContext());
    ids.push((await addResult(session, run, { name: `By ${method}`, parent: source.id })).id);
  }
  await session.close();
  return ids;
}

function streamsOf(pdf) {
  const source = pdf.toString('latin1');
  const streams = [...source.matchAll(/(\d+) 0 obj\n<<((?:(?!endobj)[^])*?)>>\nstream\n/g)];
  return new Map(
    streams.map((match) => {
      const start = match.index + match[0].length;
      const bytes = pdf.subarray(start, start + Number(/\/Length (\d+)/.exec(match[2])[1]));
      return [match[1], inflateSync(bytes).toString('latin1')];
    }),
  );
}

/** Each page's runs of text with their places, read through the fonts' own maps to Unicode. */
export function readPdf(pdf) {
  const source = pdf.toString('latin1');
  const streams = streamsOf(pdf);
  const lettersOf = (font) => {
    const [, object] = new RegExp(`/${font} (\\d+) 0 R`).exec(source);
    const [, map] = new RegExp(`\\n${object} 0 obj[^]*?/ToUnicode (\\d+)`).exec(source);
    const lists = [...streams.get(map).matchAll(/\[(.*?)\]/g)].map(([, list]) => list);
    return [...lists.join('').matchAll(/<(.*?)>/g)].map(([, units]) =>
      String.fromCharCode(...units.split(' ').map((unit) => parseInt(unit, 16))),
    );
  };
  const fonts = {};
  return [...source.matchAll(/\/Contents (\d+) 0 R/g)].map(([, id]) =>
    [...streams.get(id).matchAll(/(\S+) (\S+) Tm\n\/(\w+) \S+ Tf\n\[(.*)\] TJ/g)].map(
      ([, x, y, font, shown]) => {
        const letters = (fonts[font] ??= lettersOf(font));
        const glyphs = shown.match(/<.*?>/g).join('').match(/\w{4}/g);
        const text = glyphs.map((glyph) => letters[parseInt(glyph, 16)]).join('');
        return { x: Number(x), y: Number(y), text };
      },
    ),
  );
}

export const textOf = (runs) => runs.map(({ text }) => text).join(' ');
