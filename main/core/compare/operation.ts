import { defineOperation } from '../operation/operation';

export const compare = defineOperation({
  name: 'compare',
  label: 'compare',
  description: 'Not built yet.',
  inputs: { data: { label: 'Data', help: 'The data.', accepts: ['image'] } },
  parameters: {},
  methods: [],
  run: () => Promise.reject(new Error('compare is not built yet.')),
});
