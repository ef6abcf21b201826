import { defineOperation } from '../operation/operation';

export const superres = defineOperation({
  name: 'superres',
  label: 'superres',
  description: 'Not built yet.',
  inputs: { data: { label: 'Data', help: 'The data.', accepts: ['image'] } },
  parameters: {},
  methods: [],
  run: () => Promise.reject(new Error('superres is not built yet.')),
});
