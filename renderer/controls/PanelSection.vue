<script setup lang="ts">
import { ChevronRight } from 'lucide-vue-next';

defineProps<{ title: string; foldable?: boolean }>();
/** Matters only where the section is foldable. */
const open = defineModel<boolean>('open', { default: false });
</script>

<template>
  <section class="section">
    <div class="heading row">
      <h2 class="grow">
        <button
          v-if="foldable"
          type="button"
          class="row"
          :aria-expanded="open"
          @click="open = !open"
        >
          <span class="grow">{{ title }}</span>
          <ChevronRight :size="14" :class="{ turned: open }" aria-hidden="true" />
        </button>
        <template v-else>{{ title }}</template>
      </h2>
      <slot name="actions" />
    </div>
    <div v-if="open || !foldable" class="body stack"><slot /></div>
  </section>
</template>

<style scoped>
.section {
  padding: 0 14px;
  border-bottom: 1px solid var(--border);
}

.heading {
  min-height: 38px;
}

h2 {
  font-size: 12.5px;
  font-weight: 600;
}

h2 button {
  width: 100%;
  height: 30px;
  text-align: left;
}

h2 svg {
  color: var(--text-muted);
}

.turned {
  rotate: 90deg;
}

.body {
  padding-bottom: 14px;
}
</style>
