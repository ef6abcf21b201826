import { clipRegion, cropPlane, describeSize, type Plane } from '../../data/plane';
import { planeWithin } from '../../display/downscale';
import { endsOf, type FoundEdge } from '../../estimation/psf/edge/find';
import { BINS_PER_PIXEL } from '../../estimation/psf/edge/spread';
import type { Figure } from '../../framework/figure';

const MAX_PICTURE_SIDE = 256;

/** The profile across an edge, and the part of the picture that it was taken from. */
export function edgeFigures(plane: Plane, { edge, spread }: FoundEdge): Figure[] {
  const [start, end] = endsOf(edge);
  const margin = edge.areColumns ? { x: 0, y: spread.reach } : { x: spread.reach, y: 0 };
  const wanted = {
    left: Math.min(start.x, end.x) - margin.x,
    top: Math.min(start.y, end.y) - margin.y,
    width: Math.abs(end.x - start.x) + 2 * margin.x + 1,
    height: Math.abs(end.y - start.y) + 2 * margin.y + 1,
  };
  const region = clipRegion(wanted, plane) ?? wanted;
  const y = [...spread.values];
  return [
    {
      kind: 'plot',
      id: 'edge-spread',
      title: 'Edge spread function',
      xAxis: { label: 'Distance from the edge', unit: 'px' },
      yAxis: { label: 'Share of the step' },
      lines: [{ label: 'Edge', x: y.map((_, index) => index / BINS_PER_PIXEL - spread.reach), y }],
    },
    {
      kind: 'picture',
      id: 'edge-region',
      title: 'The edge that was measured',
      caption: `${describeSize(region)} pixels from column ${region.left}, row ${region.top}`,
      plane: planeWithin(cropPlane(plane, region), MAX_PICTURE_SIDE),
      scale: 'linear',
    },
  ];
}
