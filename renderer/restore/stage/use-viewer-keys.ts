import { usePlainKeys } from '../../controls/use-plain-keys';
import { usePlace } from '../state/place';
import { useScene } from '../state/scene';
import { useSubject } from '../state/subject';
import { useViewer, type Rendering } from '../state/viewer';

/** The viewer's single-key shortcuts, which work wherever the user is not typing. */
export function useViewerKeys(): void {
  const [scene, subject, viewer] = [useScene(), useSubject(), useViewer()];

  function nextRendering(): void {
    const all: Rendering[] = ['image', 'fourier', 'edges'];
    if (scene.hasResidual) all.push('residual');
    viewer.rendering = all[(all.indexOf(viewer.rendering) + 1) % all.length];
  }

  function stepFrame(step: number): void {
    const { axes, place, move } = usePlace();
    if (axes) return move({ z: (place.z + step + axes.slices) % axes.slices });
    subject.frame = (subject.frame + step + scene.frameCount) % scene.frameCount;
  }

  const anyData: Record<string, () => unknown> = {
    KeyS: () => (viewer.layout = viewer.layout === 'split' ? 'side' : 'split'),
    KeyB: () => (viewer.layout = viewer.layout === 'before' ? 'after' : 'before'),
    Escape: viewer.clearShapes,
  };
  const pictures: Record<string, () => unknown> = {
    KeyH: () => (viewer.tool = 'pan'),
    KeyL: () => (viewer.tool = 'line'),
    KeyR: () => (viewer.tool = 'region'),
    KeyV: nextRendering,
    Comma: () => stepFrame(-1),
    Period: () => stepFrame(1),
  };

  usePlainKeys((event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    (anyData[event.code] ?? (scene.after?.view.picture && pictures[event.code]))?.();
  });
}
