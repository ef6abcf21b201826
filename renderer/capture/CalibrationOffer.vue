<script setup lang="ts">
import { Moon, Sun } from 'lucide-vue-next';
import { computed } from 'vue';
import { call } from '../api/client';
import { useAnswer } from '../api/use-answer';
import AppButton from '../controls/AppButton.vue';
import NoticeLine from '../controls/NoticeLine.vue';
import { useSession } from '../stores/session';
import { useCaptureStore } from './capture-store';
import CaptureWarning from './CaptureWarning.vue';

const ICONS = { dark: Moon, flat: Sun };

const capture = useCaptureStore();
const session = useSession();
const { value: answer } = useAnswer(
  () =>
    capture.isValid && !capture.isRecording
      ? {
          device: { driver: capture.driver, settings: capture.settings },
          // Only there so that the question is asked again when these change.
          among: [session.view?.key, session.items.length],
        }
      : undefined,
  ({ device }) => call('scan.calibrations', { device }),
);
const missing = computed(() => answer.value ?? []);
const reasons = computed(() => missing.value.flatMap(({ reason }) => reason ?? []));
</script>

<template>
  <CaptureWarning v-for="reason in reasons" :key="reason" :text="reason" />
  <template v-if="missing.length > 0">
    <NoticeLine v-if="reasons.length === 0" kind="info">
      The scan will have no {{ missing.map(({ kind }) => kind).join(' and no ') }}.
    </NoticeLine>
    <div class="row">
      <AppButton
        v-for="{ kind } in missing"
        :key="kind"
        class="grow"
        :icon="ICONS[kind]"
        @click="capture.calibrate(kind)"
      >
        Take {{ kind }} first
      </AppButton>
    </div>
  </template>
</template>
