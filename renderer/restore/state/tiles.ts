import { clipRegion, wholeRegion, type Tile } from '../../../main/api/display';
import type { Region, Size } from '../../../main/api/types';
import { call } from '../../api/client';
import type { Side } from './subject';

/** A region of the viewer's image, in the pixels of a side that may be coarser. */
export function regionIn({ view: { shape } }: Side, region: Region, image: Size): Region {
  const across = shape.width / image.width;
  const down = shape.height / image.height;
  const scaled = {
    left: region.left * across,
    top: region.top * down,
    width: region.width * across,
    height: region.height * down,
  };
  return clipRegion(scaled, shape) ?? wholeRegion(shape);
}

/** The finest tile of a side that covers a region of the viewer's image. */
export async function finestTile(side: Side, region: Region, image: Size): Promise<Tile> {
  const overview = side.view.picture?.overview;
  if (overview?.step === 1) return overview;
  return call('data.tile', { data: side.data, region: regionIn(side, region, image) });
}
