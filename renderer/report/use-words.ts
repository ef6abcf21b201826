import { reactive, ref, watch } from 'vue';
import type { ReportWords } from '../../main/api/routes/report';
import { call } from '../api/client';
import { useAnswer } from '../api/use-answer';
import { useStatus } from '../stores/status';

/** The title and notes that the user types. They are kept with the session. */
export function useWords(): ReportWords {
  const status = useStatus();
  const words = reactive({ title: '', notes: '' });
  const isLoaded = ref(false);
  const isEdited = ref(false);
  const saving = useAnswer(
    () => (isLoaded.value && isEdited.value ? { ...words } : undefined),
    (latest) => call('report.writeWords', latest),
  );
  watch(words, () => (isEdited.value = true));
  watch(saving.failure, (failure) => failure && status.raise('error', failure.message));

  void status.attempt(async () => {
    const stored = await call('report.readWords', {});
    words.title ||= stored.title;
    words.notes ||= stored.notes;
    isLoaded.value = true;
  });
  return words;
}
