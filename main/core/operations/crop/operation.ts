import type { Dataset } from '../../data/dataset';
import type { Region } from '../../data/plane';
import { relativeTo } from '../../data/region';
import type { Mark } from '../../framework/figure';
import {
  defineOperation,
  type Json,
  type Operation,
  type Outcome,
} from '../../framework/operation';
import { InputError } from '../../input-error';
import { finiteRange } from '../../numeric/statistics';
import { cropDataset, REGION_PARAMETER, regionOf } from './region';

const KINDS = ['image', 'series', 'spectrum'] as const;

export const crop = defineOperation({
  name: 'crop',
  label: 'Crop',
  description:
    'Keep a region of an image, of each frame or of a spectrum, with its values unchanged.',
  eachFile: true,
  sharpensNothing: true,
  inputs: {
    data: {
      label: 'Data',
      help: 'An image, a stack of frames or a spectrum.',
      accepts: KINDS,
      keepsAxes: true,
    },
  },
  parameters: { region: REGION_PARAMETER },
  methods: [
    {
      name: 'cut',
      label: 'Cut',
      description: 'Copies the samples.',
      accepts: KINDS,
      parameters: {},
    },
  ],
  async run({ inputs: { data }, settings: { region } }, context) {
    if (region === undefined)
      throw new InputError('No region is given; set --region, as to 100,50,256,256.', 'region');
    if (data.kind === 'series' && (await data.frame(0)).weights?.data.includes(0)) {
      context.warn(
        'A crop keeps no mask, so the values filled in for dead, hot or saturated cells will count as measured; combine the frames first, and crop the result.',
      );
    }
    return { result: cropDataset(data, regionOf(data, region)), summary: { region }, figures: [] };
  },
});

/** Leaves out the points and lines that lie outside the region, and marks the others within it. */
function narrowed(
  { summary, figures }: Pick<Outcome, 'summary' | 'figures'>,
  result: Dataset,
  region: Region,
): Pick<Outcome, 'summary' | 'figures'> {
  const axis = result.kind === 'spectrum' ? finiteRange(result.x) : undefined;
  const placed = (mark: Mark): Mark =>
    mark.y === undefined ? mark : { x: mark.x - region.left, y: mark.y - region.top };
  const isInside = ({ x, y }: Mark): boolean => {
    if (y === undefined) return !axis || (x >= axis.min && x <= axis.max);
    return x >= -0.5 && y >= -0.5 && x < region.width - 0.5 && y < region.height - 0.5;
  };
  const lists: Record<string, Json> = {};
  const kept = figures.map((figure) => {
    if (figure.kind !== 'table' || !figure.marks) return figure;
    const marks = figure.marks.map(placed);
    const isKept = (_: unknown, row: number): boolean => isInside(marks[row]);
    const listed = summary[figure.id];
    if (Array.isArray(listed) && listed.length === marks.length)
      lists[figure.id] = listed.filter(isKept);
    return { ...figure, rows: figure.rows.filter(isKept), marks: marks.filter(isKept) };
  });
  return { summary: { ...summary, ...lists }, figures: kept };
}

/**
 * Lets an operation whose result has the size of its data work on a region alone. Unlike a crop
 * beforehand, this leaves it the light around the region, and the places and sizes of its other inputs.
 */
export function withRegion(operation: Operation): Operation {
  return {
    ...operation,
    parameters: { ...operation.parameters, region: { ...REGION_PARAMETER, advanced: true } },
    async run(request, context): Promise<Outcome> {
      const { data } = request.inputs;
      if (request.values.region === undefined) return operation.run(request, context);
      const wanted = regionOf(data, `${request.values.region}`);
      const region = data.kind === 'spectrum' ? undefined : wanted;
      const {
        region: computed,
        result,
        before,
        ...outcome
      } = await operation.run({ ...request, region, frame: undefined }, context);
      const within = computed ? relativeTo(wanted, computed) : wanted;
      const cut = cropDataset(result, within);
      return {
        ...outcome,
        ...narrowed(outcome, cut, wanted),
        result: cut,
        before: before ? cropDataset(before, within) : cropDataset(data, wanted),
      };
    },
  };
}
