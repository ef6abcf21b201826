import type { Value } from '../../framework/parameter';
import type { Scene } from './scene';

export type Advice = {
  readonly method: string;
  readonly message: string;
};

/** What would suit the data better than the bispectrum with this `patch` setting, if anything. */
export function adviceFor(scene: Scene, patch: Value): Advice | undefined {
  if (scene.kind === 'compact') return undefined;
  const cause = 'The scene is extended';
  const message =
    patch === 'whole'
      ? `${cause}, and one field does not suit it; use --set patch=auto or, better still, --method register.`
      : `${cause}, so it was restored in patches; --method register usually does better on such a scene.`;
  return { method: 'register', message };
}
