<script setup lang="ts">
import { onBeforeUnmount, onMounted, shallowRef, useTemplateRef } from 'vue';
import type { MenuEntry } from './menu-entry';

const props = defineProps<{ label: string; entries: readonly MenuEntry[]; x: number; y: number }>();
const emit = defineEmits<{ choose: [entry: MenuEntry]; close: [] }>();

const menu = useTemplateRef('menu');
const opener = document.activeElement;
const place = shallowRef({ left: props.x, top: props.y });
const buttons = (): HTMLElement[] => [...(menu.value?.querySelectorAll('button') ?? [])];

function press(event: KeyboardEvent): void {
  const all = buttons();
  const at = all.findIndex((button) => button === document.activeElement);
  const moves: Record<string, number> = {
    ArrowDown: (at + 1) % all.length,
    ArrowUp: at - 1,
    Home: 0,
    End: -1,
  };
  if (event.key in moves) all.at(moves[event.key])?.focus();
  else if (event.key === 'Escape' || event.key === 'Tab') emit('close');
  else return;
  event.preventDefault();
}

onMounted(() => {
  const { offsetWidth = 0, offsetHeight = 0 } = menu.value ?? {};
  place.value = {
    left: Math.min(props.x, innerWidth - offsetWidth),
    top: Math.min(props.y, innerHeight - offsetHeight),
  };
  buttons()[0]?.focus();
});
onBeforeUnmount(() => opener instanceof HTMLElement && opener.focus());
</script>

<template>
  <div class="backdrop" @pointerdown.self="emit('close')" @contextmenu.prevent>
    <div
      ref="menu"
      role="menu"
      :aria-label="label"
      :style="{ left: `${place.left}px`, top: `${place.top}px` }"
      @keydown.stop="press"
    >
      <button
        v-for="entry in entries"
        :key="entry.label"
        type="button"
        role="menuitem"
        class="row"
        tabindex="-1"
        @click="emit('choose', entry)"
      >
        <span class="grow">{{ entry.label }}</span>
        <span class="muted small" aria-hidden="true">{{ entry.keys }}</span>
      </button>
    </div>
  </div>
</template>

<style scoped>
.backdrop {
  position: fixed;
  inset: 0;
  z-index: 15;
}
[role='menu'] {
  position: absolute;
  width: 230px;
  padding: 4px;
  border: 1px solid var(--border);
  border-radius: 8px;
  background: var(--raised);
  box-shadow: var(--shadow);
}
button {
  width: 100%;
  padding: 5px 8px;
  border-radius: 4px;
  text-align: left;
}
button:hover,
button:focus-visible {
  outline: none;
  background: var(--accent-soft);
}
</style>
