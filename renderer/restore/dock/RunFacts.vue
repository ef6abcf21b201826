<script setup lang="ts">
import { computed } from 'vue';
import {
  DOUBTS_QUESTION,
  findingsOf,
  NO_DOUBTS,
  rulerOf,
  verdictOf,
  type Finding,
  type Findings,
} from '../../../main/api/display';
import FactList from '../../controls/FactList.vue';
import NoticeLine from '../../controls/NoticeLine.vue';
import { useCatalogue } from '../../stores/catalogue';
import { useScene } from '../state/scene';
import type { Fact } from './facts';

const props = defineProps<{ operation: string; findings: Findings }>();
const catalogue = useCatalogue();
const { reworded } = catalogue;
const scene = useScene();

const factsOf = (findings: readonly Finding[]): Fact[] =>
  findings.map(({ label, value }) => [label, reworded(value)]);
const declared = computed(() => catalogue.operation(props.operation));
const verdict = computed(() => verdictOf(declared.value, props.findings));
const numbers = computed(() => {
  const spectrum = scene.after?.view.spectrum;
  return findingsOf(props.findings, spectrum && rulerOf(spectrum), declared.value);
});
</script>

<template>
  <div class="verdict">
    <p v-for="[question, answer] in verdict.answers" :key="question">
      <b>{{ question }}</b> {{ answer }}
    </p>
    <p v-if="verdict.answers.length > 0">
      <b>{{ DOUBTS_QUESTION }}</b> {{ verdict.doubts.length === 0 ? NO_DOUBTS : '' }}
    </p>
    <NoticeLine v-for="doubt in verdict.doubts" :key="doubt" kind="warning">{{
      reworded(doubt)
    }}</NoticeLine>
  </div>
  <FactList v-if="numbers.lead.length > 0" :facts="factsOf(numbers.lead)" />
  <details>
    <summary class="muted">All the numbers</summary>
    <FactList :facts="factsOf(numbers.rest)" />
  </details>
</template>

<style scoped>
.verdict {
  display: grid;
  gap: 3px;
  font-size: 12px;
}
.verdict:empty {
  display: none;
}
b {
  font-weight: 600;
}
summary {
  margin-bottom: 4px;
  cursor: pointer;
  font-size: 12px;
}
</style>
