import { defineOperation } from '../operation/operation';

export const series = defineOperation({
  name: 'series',
  label: 'series',
  description: 'Not built yet.',
  inputs: { data: { label: 'Data', help: 'The data.', accepts: ['image'] } },
  parameters: {},
  methods: [],
  run: () => Promise.reject(new Error('series is not built yet.')),
});
