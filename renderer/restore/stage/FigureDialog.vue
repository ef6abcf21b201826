<script setup lang="ts">
import AppButton from '../../controls/AppButton.vue';
import ModalDialog from '../../controls/ModalDialog.vue';
import { useSession } from '../../stores/session';
import { useStatus } from '../../stores/status';
import { exportFigure, type FigureFormat } from '../state/figure';

const emit = defineEmits<{ close: [] }>();

function save(format: FigureFormat): void {
  emit('close');
  void useStatus().attempt(() => exportFigure(useSession().selected?.name ?? 'view', format));
}
</script>

<template>
  <ModalDialog title="Export the view as a figure" @close="emit('close')">
    <p class="muted">
      The figure has what is in sight, in its present levels and colours, with a scale bar or axes.
      Before and after stand side by side. In SVG the text and lines can still be edited.
    </p>
    <template #actions>
      <AppButton @click="save('svg')">Save as SVG</AppButton>
      <AppButton variant="primary" @click="save('png')">Save as PNG</AppButton>
    </template>
  </ModalDialog>
</template>
