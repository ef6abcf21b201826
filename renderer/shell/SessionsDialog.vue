<script setup lang="ts">
import { FolderOpen, Plus } from 'lucide-vue-next';
import { computed, ref } from 'vue';
import { failureOf } from '../../main/api/failure';
import { bridge, call } from '../api/client';
import { useAnswer } from '../api/use-answer';
import AppButton from '../controls/AppButton.vue';
import LabelFields from '../controls/LabelFields.vue';
import ModalDialog from '../controls/ModalDialog.vue';
import NoticeLine from '../controls/NoticeLine.vue';
import { formatMoment } from '../controls/words';
import { useSession } from '../stores/session';
import { useShell } from '../stores/shell';

const session = useSession();
const shell = useShell();
const problem = ref<string>();
const { value: known } = useAnswer(
  () => session.view?.key,
  () => call('session.list', {}),
);
const others = computed(() => known.value?.filter(({ key }) => key !== session.view?.key) ?? []);
const place = computed(() => known.value?.find(({ key }) => key === session.view?.key)?.place);

async function reopen(key: string): Promise<void> {
  await call('session.reopen', { key });
  shell.close('sessions');
}

async function browse(): Promise<void> {
  const [grant] = await bridge.chooseInput('folder');
  if (!grant) return;
  await call('session.open', { token: grant.token });
  shell.close('sessions');
}

function report(action: Promise<unknown>): void {
  problem.value = undefined;
  action.catch((error) => (problem.value = failureOf(error).message));
}
</script>

<template>
  <ModalDialog title="Sessions" @close="shell.dialog = undefined">
    <LabelFields
      v-if="session.view"
      :name="session.view.name"
      :notes="session.view.notes"
      name-label="This session"
      @change="report(call('session.annotate', $event))"
    />
    <p class="place muted small">Kept in {{ place }}</p>
    <template v-if="others.length > 0">
      <h3>Recent</h3>
      <ul>
        <li v-for="other in others" :key="other.key">
          <button type="button" class="row" :title="other.place" @click="report(reopen(other.key))">
            <span class="grow truncated">{{ other.name }}</span>
            <span class="muted small">{{ formatMoment(other.updatedAt) }}</span>
          </button>
        </li>
      </ul>
    </template>
    <NoticeLine v-if="problem" kind="error">{{ problem }}</NoticeLine>
    <template #actions>
      <AppButton :icon="FolderOpen" @click="report(browse())">Open a session's folder</AppButton>
      <AppButton :icon="Plus" @click="shell.dialog = 'new-session'">New session</AppButton>
    </template>
  </ModalDialog>
</template>

<style scoped>
.place {
  overflow-wrap: anywhere;
}

h3 {
  font-size: 12.5px;
  font-weight: 600;
}

ul {
  max-height: 220px;
  margin: -6px -8px 0;
  overflow-y: auto;
}

li button {
  width: 100%;
  padding: 6px 8px;
  border-radius: var(--radius);
  text-align: left;
}

li button:hover {
  background: var(--hover);
}
</style>
