<script setup lang="ts">
defineProps<{ leftLabel?: string; rightLabel?: string }>();
</script>

<template>
  <div class="workspace">
    <section v-if="$slots.left" class="side left" :aria-label="leftLabel">
      <slot name="left" />
    </section>
    <div class="centre"><slot /></div>
    <section v-if="$slots.right" class="side right" :aria-label="rightLabel ?? 'Inspector'">
      <div class="scrolling"><slot name="right" /></div>
      <div v-if="$slots.actions" class="actions stack"><slot name="actions" /></div>
    </section>
  </div>
</template>

<style scoped>
.workspace {
  display: flex;
  height: 100%;
}

.side,
.centre {
  display: flex;
  flex-direction: column;
  min-width: 0;
}

.centre {
  flex: 1;
}

.left {
  width: clamp(200px, 17.5vw, 288px);
  overflow-y: auto;
  border-right: 1px solid var(--border);
}

.right {
  width: clamp(280px, 23.5vw, 360px);
  border-left: 1px solid var(--border);
}

.scrolling {
  position: relative;
  flex: 1;
  overflow-y: auto;
}

.actions {
  gap: 8px;
  padding: 10px 14px;
  border-top: 1px solid var(--border);
}
</style>
