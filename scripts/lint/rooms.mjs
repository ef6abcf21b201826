/**
 * The rooms of a layer, in rows from the top. A room imports only from the rows below its own, so no
 * two can import each other. A new folder needs a place here.
 * @type {Record<string, string[][] | undefined>}
 */
export const ROOMS = {
  'main/core': [
    ['operations/compare', 'operations/measure', 'operations/series', 'operations/forecast'],
    [
      'operations/restore',
      'operations/superres',
      'operations/decode',
      'operations/views',
      'operations/crop',
    ],
    ['estimation'],
    ['deconvolution'],
    ['solvers'],
    ['operators'],
    ['psf', 'device', 'scan'],
    ['calibration'],
    ['metrics'],
    ['noise', 'spectra', 'walsh'],
    ['signal', 'display'],
    ['kernels', 'framework'],
    ['data'],
    ['numeric', 'input-error'],
  ],
  'main/lab': [
    ['services'],
    ['jobs'],
    ['examples', 'views'],
    ['reports'],
    ['runs', 'capture/acquisition'],
    ['sources', 'scan'],
    ['capture/storage'],
    ['capture/device', 'session'],
    ['workers'],
    ['system'],
  ],
};
