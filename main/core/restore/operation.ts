import { defineOperation } from '../operation/operation';

export const restore = defineOperation({
  name: 'restore',
  label: 'restore',
  description: 'Not built yet.',
  inputs: { data: { label: 'Data', help: 'The data.', accepts: ['image'] } },
  parameters: {},
  methods: [],
  run: () => Promise.reject(new Error('restore is not built yet.')),
});
