<script setup lang="ts">
import { X } from 'lucide-vue-next';
import { computed } from 'vue';
import AppButton from '../controls/AppButton.vue';
import PanelSection from '../controls/PanelSection.vue';
import { formatMoment } from '../controls/words';
import { remove as removeItems } from '../library/actions';
import { useSession } from '../stores/session';
import { useStatus } from '../stores/status';
import { recallPlan } from './actions';

const session = useSession();
const { attempt } = useStatus();
const saved = computed(() => session.items.filter(({ kind }) => kind === 'plan').reverse());

/** The plan stays in the editor. */
async function remove(id: string): Promise<void> {
  await recallPlan(id).catch(() => undefined);
  await removeItems(saved.value.filter((plan) => plan.id === id));
}
</script>

<template>
  <PanelSection title="Saved plans">
    <p v-if="saved.length === 0" class="muted small">Plans that you save or run are listed here.</p>
    <ul v-else>
      <li v-for="{ id, name, createdAt } in saved" :key="id" class="row">
        <button type="button" class="plan grow" @click="attempt(() => recallPlan(id))">
          <span class="truncated">{{ name }}</span>
          <span class="muted small truncated">{{ formatMoment(createdAt) }}</span>
        </button>
        <AppButton
          variant="quiet"
          :icon="X"
          :label="`Remove ${name}`"
          @click="attempt(() => remove(id))"
        />
      </li>
    </ul>
  </PanelSection>
</template>

<style scoped>
ul {
  max-height: 22vh;
  margin: 0 -8px;
  overflow-y: auto;
}

.plan {
  display: grid;
  padding: 5px 8px;
  border-radius: var(--radius);
  text-align: left;
}

.plan:hover {
  background: var(--hover);
}
</style>
