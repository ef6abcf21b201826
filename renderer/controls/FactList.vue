<script setup lang="ts">
defineProps<{ facts: readonly (readonly [label: string, value: string])[] }>();
</script>

<template>
  <dl class="facts">
    <template v-for="([label, value], index) in facts" :key="index">
      <dt class="muted">{{ label }}</dt>
      <dd class="numeric">{{ value }}</dd>
    </template>
  </dl>
</template>

<style scoped>
.facts {
  display: grid;
  grid-template-columns: fit-content(55%) 1fr;
  gap: 4px 14px;
  align-content: start;
  font-size: 12px;
}

dd {
  overflow-wrap: anywhere;
}
</style>
