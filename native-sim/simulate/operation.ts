import { defineOperation } from '../../main/core/operation/operation';

export const simulate = defineOperation({
  name: 'simulate',
  label: 'simulate',
  description: 'Not built yet.',
  inputs: { data: { label: 'Data', help: 'The data.', accepts: ['image'] } },
  parameters: {},
  methods: [],
  run: () => Promise.reject(new Error('simulate is not built yet.')),
});
