import { defineOperation, type Operation, type Outcome } from '../../framework/operation';
import { InputError } from '../../input-error';
import { cropDataset, REGION_PARAMETER, regionOf } from './region';

const KINDS = ['image', 'series', 'spectrum'] as const;

export const crop = defineOperation({
  name: 'crop',
  label: 'Crop',
  description:
    'Keep a region of an image, of each frame or of a spectrum, with its values unchanged.',
  eachFile: true,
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
  async run({ inputs: { data }, settings: { region } }) {
    if (region === undefined)
      throw new InputError('No region is given; set --region, as to 100,50,256,256.', 'region');
    return { result: cropDataset(data, regionOf(data, region)), summary: { region }, figures: [] };
  },
});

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
      const within = {
        ...wanted,
        left: wanted.left - (computed?.left ?? 0),
        top: wanted.top - (computed?.top ?? 0),
      };
      return {
        ...outcome,
        result: cropDataset(result, within),
        before: before ? cropDataset(before, within) : cropDataset(data, wanted),
      };
    },
  };
}
