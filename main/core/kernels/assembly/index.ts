// Every kernel takes the range of items to process, then its thread's scratch space, then its own
// arguments. Kernels keep no static data and allocate nothing, since all threads share one memory.

export { filterColumns, forwardColumns, inverseColumns } from './columns';
export { blocksToRows, rowsToBlocks } from './half-spectrum';
export { forwardRows, inverseRows } from './rows';
export { warpRows } from './warp';
export { walshTransform } from './walsh';
export { addGradientAdjoint, gradient } from './differences';
export { lucyMisfit, lucyMisfitDirect, lucyUpdate, lucyUpdateDirect } from './lucy';
export { planeToQuarters, quartersToPlane } from './quarters';
export { addRun1, addRun2, addRun3, addRun4, addRun5, addRun6 } from './runs';
export { addPair2, addPair3, addPair4 } from './paired-runs';
export { convolveRows } from './stencil';
export { addPowerRatio, markDetail, openGate } from './gates';
export {
  copy,
  fill,
  lowerTo,
  mix,
  multiply,
  raiseTo,
  reciprocate,
  rescale,
  sumProducts,
} from './pointwise';
export { reflectData, solveColumns } from './splitting';
export { projectDual, reflectGradient } from './variation';
export { planeToStrips, stripsToPlane } from './strips';
export { inverseGains, wienerGains } from './wiener';
export { resampleRows } from './resample';
export { sampleFrames, spreadFrames } from './sampling';
export { addTabulatedNoise, chargeCells, digitise } from './photodiodes';
export { addMisfits, addSpectra, addTriples } from './bispectrum';
export { transformPatches } from './patch-spectra';
export { flowStep, flowTerms, resizeRows, smoothRows } from './flow';
export { averagePatches, shrinkBands } from './patches';
export { flagLoners, screenValues } from './defects';
export { sampleScattered, spreadScattered } from './scattered';
export { pass2, pass3, pass4, pass5, pass6 } from './line';
export { smoothWithHoles } from './starlet';
export { forwardSlices, inverseSlices } from './slices';
export { filterDepth, forwardDepth, solveDepth } from './depth';
export { lucyMisfitSlices, lucyUpdateSlices } from './lucy-slices';
export { addVolumeGradientAdjoint, volumeGradient } from './volume-differences';
export { pullRootCurvature } from './root-curvature';
export { explainResidual, predictFromEdges, shrinkByTable } from './blind';
