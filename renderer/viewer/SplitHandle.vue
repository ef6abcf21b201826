<script setup lang="ts">
import { ChevronsLeftRight } from 'lucide-vue-next';

/** The share of the pane that lies left of the divider. */
const split = defineModel<number>({ required: true });

const KEY_STEPS: Record<string, number> = { ArrowLeft: -0.02, ArrowRight: 0.02, Home: -1, End: 1 };

function moveTo(share: number): void {
  split.value = Math.min(Math.max(share, 0), 1);
}

function grab(event: PointerEvent): void {
  (event.currentTarget as Element).setPointerCapture(event.pointerId);
}

function drag(event: PointerEvent): void {
  const handle = event.currentTarget as Element;
  const pane = handle.parentElement?.getBoundingClientRect();
  if (pane && handle.hasPointerCapture(event.pointerId)) {
    moveTo((event.clientX - pane.left) / pane.width);
  }
}
</script>

<template>
  <div
    class="divider"
    role="slider"
    tabindex="0"
    aria-label="Split position"
    :aria-valuenow="Math.round(100 * split)"
    :style="{ left: `${100 * split}%` }"
    @pointerdown.stop="grab"
    @pointermove="drag"
    @keydown="moveTo(split + (KEY_STEPS[$event.key] ?? 0))"
  >
    <span class="knob"><ChevronsLeftRight :size="14" aria-hidden="true" /></span>
  </div>
</template>

<style scoped>
.divider {
  position: absolute;
  top: 0;
  bottom: 0;
  display: flex;
  align-items: center;
  justify-content: center;
  width: 15px;
  outline: none;
  cursor: ew-resize;
  translate: -50%;
}

.divider::before {
  position: absolute;
  width: 1px;
  height: 100%;
  background: var(--on-overlay);
  box-shadow: 0 0 0 1px rgb(0 0 0 / 25%);
  content: '';
}

.knob {
  position: relative;
  /* The middle of a picture is where its star or its subject is. */
  top: 32%;
  display: grid;
  flex: none;
  place-items: center;
  width: 26px;
  height: 26px;
  border: 1px solid var(--on-overlay);
  border-radius: 50%;
  background: var(--overlay);
  color: var(--on-overlay);
}

.divider:focus-visible .knob {
  outline: 2px solid var(--accent);
}
</style>
