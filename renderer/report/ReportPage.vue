<script setup lang="ts">
import { useTemplateRef, watch } from 'vue';

const props = defineProps<{ html: string; title: string; notes: string }>();
const frame = useTemplateRef('frame');

/** The words go straight into the page, as text, so that typing costs no new report. */
function showWords(): void {
  const page = frame.value?.contentDocument;
  page?.querySelector('h1')?.replaceChildren(props.title);
  page?.querySelector('.notes')?.replaceChildren(props.notes);
}

/** Keys pressed in the page still reach the window's shortcuts. */
function passOnKey(event: KeyboardEvent): void {
  const isUnclaimed = frame.value?.dispatchEvent(new KeyboardEvent(event.type, event));
  if (!isUnclaimed) event.preventDefault();
}

/** In a frame with no address of its own, a link to a section would load the window's page. */
function followLink(event: MouseEvent): void {
  const link = (event.target as Element).closest('a');
  if (!link) return;
  event.preventDefault();
  link.ownerDocument.getElementById(link.hash.slice(1))?.scrollIntoView();
}

function adoptPage(): void {
  showWords();
  frame.value?.contentDocument?.addEventListener('keydown', passOnKey);
  frame.value?.contentDocument?.addEventListener('click', followLink);
}

watch(() => [props.title, props.notes], showWords);
</script>

<template>
  <iframe
    ref="frame"
    title="Preview of the report"
    sandbox="allow-same-origin"
    :srcdoc="html"
    @load="adoptPage"
  />
</template>

<style scoped>
iframe {
  width: 100%;
  max-width: 940px;
  height: 100%;
  border: 0;
  border-radius: 3px 3px 0 0;
  box-shadow: var(--shadow);
  color-scheme: light;
}
</style>
