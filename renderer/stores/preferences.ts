import { defineStore } from 'pinia';
import { computed, ref, watchEffect } from 'vue';
import type { Preferences } from '../../main/api/routes/workbench';
import { call } from '../api/client';
import { useStatus } from './status';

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

  darkSystem.addEventListener('change', ({ matches }) => (systemIsDark.value = matches));
  // At once, so that a canvas which redraws for the new theme reads the new colours.
  watchEffect(() => (document.documentElement.dataset.theme = theme.value), { flush: 'sync' });

  return { stored, theme, load, change, toggleTheme };
});

/** A colour from `styles/tokens.css`, for drawing on a canvas. An effect reruns with the theme. */
export function themeColour(token: `--${string}`): string {
  void usePreferences().theme;
  return getComputedStyle(document.documentElement).getPropertyValue(token).trim();
}
