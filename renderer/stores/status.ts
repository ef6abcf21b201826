import { defineStore } from 'pinia';
import { ref, shallowReactive } from 'vue';
import { failureOf } from '../../main/api/failure';
import type { PictureFigure } from '../../main/api/types';
import { TimeLeft } from './time-left';

/** Work under way, as the status bar shows it. */
export interface Activity {
  readonly label: string;
  readonly cancel?: () => unknown;
  /** Nothing is lost if it is cut short, as with a preview. */
  readonly isPassing: boolean;
  /** From 0 to 1; undefined where the length is not known. */
  fraction?: number;
  stage?: string;
  secondsLeft?: number;
  /** The latest picture of the work so far. */
  figure?: PictureFigure;
}

export interface ActivityHandle {
  update(fraction: number | undefined, stage?: string, figure?: PictureFigure): void;
  end(): void;
}

export interface Alert {
  readonly kind: 'error' | 'warning' | 'info';
  readonly text: string;
  /** A button, which also dismisses the alert. */
  readonly action?: { readonly label: string; readonly perform: () => unknown };
}

const MESSAGE_MS = 45_000;
const OFFER_MS = 15_000;

/** The status bar, and the alerts for faults that have no place of their own. */
export const useStatus = defineStore('status', () => {
  const activities = shallowReactive<Activity[]>([]);
  const alerts = ref<Alert[]>([]);
  const message = ref('');
  let fading: ReturnType<typeof setTimeout> | undefined;

  /** Shows progress, time left and, given `cancel`, a Cancel button, until `end` is called. */
  function begin(label: string, cancel?: () => unknown, isPassing = false): ActivityHandle {
    const activity = shallowReactive<Activity>({ label, cancel, isPassing });
    const startedAt = performance.now();
    const timeLeft = new TimeLeft();
    activities.push(activity);
    return {
      update(fraction, stage, figure = activity.figure) {
        const secondsLeft = timeLeft.after((performance.now() - startedAt) / 1000, fraction ?? 0);
        Object.assign(activity, { fraction, stage, secondsLeft, figure });
      },
      end() {
        if (activities.includes(activity)) activities.splice(activities.indexOf(activity), 1);
      },
    };
  }

  function say(text: string): void {
    message.value = text;
    clearTimeout(fading);
    fading = setTimeout(() => (message.value = ''), MESSAGE_MS);
  }

  function dismiss(text: string): void {
    alerts.value = alerts.value.filter((alert) => alert.text !== text);
  }

  function raise(kind: Alert['kind'], text: string, action?: Alert['action']): void {
    dismiss(text);
    alerts.value.push({ kind, text, action });
    if (kind === 'info') setTimeout(() => dismiss(text), OFFER_MS);
  }

  function fail(error: unknown): void {
    const { kind, message: text } = failureOf(error);
    if (kind === 'cancelled') say('Cancelled');
    else raise('error', kind === 'defect' ? `Something went wrong in Resolvent: ${text}` : text);
  }

  /** Runs an action, and shows its fault as an alert. */
  async function attempt<T>(action: () => T | Promise<T>): Promise<T | undefined> {
    try {
      return await action();
    } catch (error) {
      fail(error);
      return undefined;
    }
  }

  function cancelNewest(): void {
    void attempt(() =>
      activities
        .filter(({ cancel }) => cancel)
        .at(-1)
        ?.cancel?.(),
    );
  }

  return { activities, alerts, message, begin, say, raise, fail, dismiss, attempt, cancelNewest };
});
