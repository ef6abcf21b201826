import { defineOperation } from '../operation/operation';

export const decode = defineOperation({
  name: 'decode',
  label: 'decode',
  description: 'Not built yet.',
  inputs: { data: { label: 'Data', help: 'The data.', accepts: ['image'] } },
  parameters: {},
  methods: [],
  run: () => Promise.reject(new Error('decode is not built yet.')),
});
