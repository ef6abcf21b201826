import { defineStore } from 'pinia';
import { computed, ref, watchEffect } from 'vue';
import type { Preferences } from '../../main/api/routes/workbench';
import { bridge, call } from '../api/client';
import { useStatus } from './status';

const ZOOMS = [0.7, 0.8, 0.9, 1, 1.1, 1.25, 1.5, 1.75, 2];

/** What the window remembers from one start to the next. */
export const usePreferences = defineStore('preferences', () => {
  const stored = ref<Preferences>({});
  const darkSystem = matchMedia('(prefers-color-scheme: dark)');
  const systemIsDark = ref(darkSystem.matches);
  const theme = computed(() => stored.value.theme ?? (systemIsDark.value ? 'dark' : 'light'));

  async function load(): Promise<void> {
    stored.value = await call('preferences.read', {});
  }

  function change(changes: Preferences): void {
    stored.value = { ...stored.value, ...changes };
    void useStatus().attempt(() => call('preferences.write', stored.value));
  }

  function toggleTheme(): void {
    change({ theme: theme.value === 'dark' ? 'light' : 'dark' });
  }

  function stepZoom(step: 1 | -1): void {
    const present = ZOOMS.findIndex((zoom) => zoom >= (stored.value.zoom ?? 1));
    if (ZOOMS[present + step]) change({ zoom: ZOOMS[present + step] });
  }

  watchEffect(() => stored.value.zoom && bridge.setZoom?.(stored.value.zoom));
  darkSystem.addEventListener('change', ({ matches }) => (systemIsDark.value = matches));
  // At once, so that a canvas which redraws for the new theme reads the new colours.
  watchEffect(() => (document.documentElement.dataset.theme = theme.value), { flush: 'sync' });

  return { stored, theme, load, change, toggleTheme, stepZoom };
});

/** A colour from `styles/tokens.css`, for drawing on a canvas. An effect reruns with the theme. */
export function themeColour(token: `--${string}`): string {
  void usePreferences().theme;
  return getComputedStyle(document.documentElement).getPropertyValue(token).trim();
}
