import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { formatCsv } from '../../main/formats';
import { jcampFile } from './builders';
import { bench, counting, samplesOf } from './support';

const { open } = bench();

const pointsOf = ({ x, y }) => [...x].map((value, index) => [value, y[index]]);
const tableOf = async (text, options = {}) => {
  const { columns, warnings } = await open(text, { interpretation: 'table', ...options });
  return { columns: columns.map((column) => [...column]), warnings };
};

describe('spectra as instruments and spreadsheets save them', () => {
  const POINTS = [
    [400.5, -3],
    [401, 1250.25],
    [401.5, 0.002],
  ];

  it.each([
    [
      'a preamble and a footer',
      'Gain,2\nPixels,3\nSlit,5\nLamp,1\n\nx,y\n400.5,-3\n401,1250.25\n401.5,2e-3\n--,--\nEnd\n12.01.2024 10:15',
    ],
    ['a date below', '400.5 -3\n401 1250.25\n401.5 .002\n12.01.2024 10:15\n'],
    [
      'markers and decimal commas',
      'Time: 1,0E-1\r>>>>>Begin<<<<<\r400,5\t-3\r401\t1250,25\r401,5\t2,0E-3\r>>>>>End<<<<<',
    ],
    ['quotes and thousands', '"x","y"\r\n"400.5","-3"\r\n"401","1,250.25"\r\n"401.5","0.002"\r\n'],
    ['quoted decimal commas', '"400,5",-3\n401,"1 250,25"\n"401,5","0,002"'],
    ['a padded sheet', 'sep=;\nLamp;;\n;;\nx;y;\n400,5;−3;\n;;\n401;1.250,25;\n401,5;0,002;\n'],
    [
      'Fortran columns',
      '  4.005D+02  -3.0D+00\n  401.  1250.25 # peak\n# gap\n  401.5  2E-003\n\x1a',
    ],
    ['a pandas index', ',x,y\n0,400.5,-3\n1,401,1250.25\n2,401.5,0.002'],
    ['wide digits', '４００．５,-3\n401,1250.25\n401.5,0.002'],
  ])('reads %s', async (_, text) => {
    const spectrum = await open(text);
    expect(pointsOf(spectrum)).toEqual(POINTS);
  });

  it('reads any numbers in any dialect', async () => {
    const values = fc.array(fc.double({ noNaN: true, noDefaultInfinity: true }), {
      minLength: 3,
      maxLength: 20,
    });
    const dialects = fc.constantFrom(
      [',', '.'],
      [';', ','],
      [';', '.'],
      ['\t', ','],
      ['\t', '.'],
      ['  ', ','],
      [' ', '.'],
    );
    await fc.assert(
      fc.asyncProperty(
        values,
        dialects,
        fc.constantFrom('\n', '\r\n', '\r'),
        async (y, [delimiter, mark], end) => {
          const points = y.map((value, index) => [index + 0.25, value + 0]);
          const lines = points.map((point) =>
            point.map((value) => `${value}`.replace('.', mark)).join(delimiter),
          );
          expect(pointsOf(await open(['Run 7', ...lines].join(end)))).toEqual(points);
        },
      ),
    );
  });

  it.each([
    ['utf-8', false, 'Длина волны'],
    ['utf-8', true, 'Длина волны'],
    ['utf-16le', true, 'Длина волны'],
    ['utf-16be', false, 'Länge'],
    ['windows-1251', false, 'Длина волны'],
    ['windows-1252', false, 'Longueur d’onde mesurée'],
  ])('keeps headings and a row of units in %s', async (encoding, addBOM, label) => {
    const { xAxis, yAxis } = await open(
      iconv.encode(`${label};I\n[µm];[counts]\n1,5;2\n2,5;3\n`, encoding, { addBOM }),
    );
    expect([xAxis, yAxis]).toEqual([
      { label, unit: 'µm' },
      { label: 'I', unit: 'counts' },
    ]);
  });

  it('says which of several columns it took, and takes others by place or heading', async () => {
    const text = 'Pixel,Wavelength,Dark,Processed\n0,500.5,7,20\n1,501.5,8,30\n';
    const spectrum = await open(text);
    expect(pointsOf(spectrum)).toEqual([
      [500.5, 20],
      [501.5, 30],
    ]);
    expect(spectrum.warnings).toEqual([expect.stringMatching(/columns 2 and 4.*3 "Dark"/)]);
    expect(pointsOf(await open(text, { columns: '1,dark' }))).toEqual([
      [0, 7],
      [1, 8],
    ]);
    await expect(open(text, { columns: '1,5' })).rejects.toThrow(/no column "5"/);
  });

  it('keeps a missing y as NaN, and warns of a missing x or of swapped columns', async () => {
    const spectrum = await open('1.5,#N/A\n2.5,\n,4\n3.5,5\n4.5,6\n5.5,7');
    expect([...spectrum.y]).toEqual([NaN, NaN, 5, 6, 7]);
    expect(spectrum.warnings).toEqual([expect.stringContaining('1 row')]);
    const swapped = await open(
      [3, 1, 4, 1, 5, 9].map((value, index) => `${value}\t${index}`).join('\n'),
    );
    expect(swapped.warnings).toEqual([expect.stringContaining('--columns 2,1')]);
  });
});

describe('doubtful and damaged tables', () => {
  it.each([
    ['1.5,2\n2.5,3O\n3.5,4\n4.5,5', 2],
    ['1.5,2\n2.5,3,4\n3.5,4\n4.5,5', 2],
    ['1.5,2\n2.5,3\n3.5', 3],
    ['1\n2\nthree\n4\n5', 3],
  ])('names the bad line of %j', async (text, line) => {
    await expect(open(text)).rejects.toThrow(new RegExp(`^sample.dat has .* on line ${line},`));
  });

  it.each([
    'about 1.5,2\n2.5,3\n3.5,4',
    '1.5,(2)\n2.5,3\n3.5,4',
    '2.5,3\n3.5,4\n~4.5,5',
    'dark 1.5 2\n2.5 3\n3.5 4',
    'dark: 1.5 2\n2.5 3\n3.5 4',
    'start,2\n2.5,3\n3.5,4',
    'x,y\nx=1.5,2\n2.5,3\n3.5,4',
    'ca.1.5\n2.5\n3.5',
  ])('never drops an end row of %j silently', async (text) => {
    expect((await open(text)).warnings).toEqual([expect.stringContaining('Left out line')]);
  });

  it('warns where a comma can be read two ways, until it is told', async () => {
    const text = '1,250\t7\n2,500\t8';
    expect(await tableOf(text)).toEqual({
      columns: [
        [1.25, 2.5],
        [7, 8],
      ],
      warnings: [expect.stringContaining('--decimal')],
    });
    expect(await tableOf(text, { decimal: 'point' })).toEqual({
      columns: [
        [1250, 2500],
        [7, 8],
      ],
      warnings: [],
    });
  });

  it('tells pairs of whole numbers from one column with decimal commas', async () => {
    expect(await tableOf('on,off\n9,2\n4,5\n7,1')).toEqual({
      columns: [
        [9, 4, 7],
        [2, 5, 1],
      ],
      warnings: [],
    });
    expect(await tableOf('9,2\n4,05\n7,1')).toEqual({ columns: [[9.2, 4.05, 7.1]], warnings: [] });
    expect((await tableOf('9,2\n4,5\n7,1')).warnings).toHaveLength(1);
  });
});

describe('what a grid stands for', () => {
  it('keeps one row, one column and one value as tables', async () => {
    expect((await tableOf('0.25,0.5,0.25')).columns).toEqual([[0.25], [0.5], [0.25]]);
    expect((await tableOf('0.25\n0.5\n0.25')).columns).toEqual([[0.25, 0.5, 0.25]]);
    expect((await tableOf('1')).columns).toEqual([[1]]);
  });

  it('passes over a column of names, and says so', async () => {
    expect(await tableOf('file,dx,dy\nf1.png,0,0.5\nf2.png,0.25,0')).toEqual({
      columns: [
        [0, 0.25],
        [0.5, 0],
      ],
      warnings: [expect.stringContaining('no numbers: 1')],
    });
  });

  it('takes a bare matrix as an image, and a list as a spectrum', async () => {
    expect(await samplesOf(await open('1 2 3\n4 5 6\n'))).toEqual([[[1, 2, 3, 4, 5, 6]]]);
    expect(pointsOf(await open('5\n6\n'))).toEqual([
      [0, 5],
      [1, 6],
    ]);
    expect(pointsOf(await open('5 6 7'))).toEqual([
      [0, 5],
      [1, 6],
      [2, 7],
    ]);
  });
});

describe('JCAMP-DX', () => {
  const POINTS = [10, 20, 30, 30, 30, -15, -5, 5, 15, 0].map((y, index) => [100 + index, y / 2]);

  it.each([
    ['plain', '100 10 20 3.0E+01 30 30\n105 -15 -5 5 15 0'],
    ['packed', '100+10+20+30+30+30-15-5+5+15+0'],
    ['squeezed', '100A0B0C0U\n105a5eEA5@'],
    ['differenced', '100A0J0T%T $$ a remark\n104C0m5J0Uj5\n109@'],
  ])('expands %s values', async (_, table) => {
    const spectrum = await open(jcampFile(`##XYDATA=(X++(Y..Y))\n${table}`));
    expect(pointsOf(spectrum)).toEqual(POINTS);
    expect(spectrum.xAxis).toEqual({ label: 'Wavelength', unit: 'nm' });
  });

  it('reads pairs, with points or commas, and the block that is chosen', async () => {
    const blocks = ['1.5, 2; 2.5, 3', '1,5, 4,25\n2,5, 5'].map((table) =>
      jcampFile(`##XYPOINTS=(XY..XY)\n${table}`, '##NPOINTS=2'),
    );
    const first = await open(blocks.join(''));
    expect([pointsOf(first), first.warnings.length]).toEqual([
      [
        [1.5, 2],
        [2.5, 3],
      ],
      1,
    ]);
    expect(pointsOf(await open(blocks.join(''), { channel: 2 }))).toEqual([
      [1.5, 4.25],
      [2.5, 5],
    ]);
  });

  it('reads a page of n-tuples', async () => {
    const labels = '##SYMBOL=X,R,I\n##VAR_DIM=3,3,3\n##FIRST=4,0,0\n##LAST=0,0,0\n##FACTOR=1,2,3';
    const file = jcampFile('##DATA TABLE=(X++(R..R)), XYDATA\n4ABC', labels);
    expect(pointsOf(await open(file))).toEqual(
      counting(3).map((index) => [4 - 2 * index, 2 * index + 2]),
    );
  });

  it.each([
    ['100A0J0T%T\n104C1m5J0Uj5', /check value/],
    ['100A0B0', /states 10 points and has 2/],
    ['100A0s99999999999', /more points/],
  ])('refuses %j', async (table, message) => {
    await expect(open(jcampFile(`##XYDATA=(X++(Y..Y))\n${table}`))).rejects.toThrow(message);
  });
});

describe('CSV', () => {
  it('keeps numbers as numbers and quotes text', () => {
    expect(formatCsv([[-1.5, 'a,"b"', null, '=1+1']])).toBe(`-1.5,"a,""b""",,'=1+1\n`);
  });

  it('never starts a cell as a formula, whichever delimiter a spreadsheet splits at', () => {
    const texts = fc.string({ unit: fc.constantFrom(...'=+-@;\t\r\n" a') });
    fc.assert(
      fc.property(texts, (text) => {
        for (const cell of formatCsv([[text]]).split(/[;\t\r\n]/))
          expect(cell).not.toMatch(/^[\s"]*[=+\-@]/);
      }),
      { numRuns: 300 },
    );
  });
});
