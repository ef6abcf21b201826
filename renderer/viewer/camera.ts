import { clipRegion } from '../../main/api/display';
import type { Region, Size } from '../../main/api/types';

export interface Point {
  readonly x: number;
  readonly y: number;
}

/** The point of the image at the middle of the pane, and CSS pixels for each of the image's. */
export interface Pose extends Point {
  readonly scale: number;
}

const FIT_MARGIN = 12;
/** A fit this little above true pixels gives way to them, since resampling would soften the image. */
const SNAP_TO_TRUE = 1.2;
const LARGEST_SCALE = 128;

const clamp = (value: number, low: number, high: number): number =>
  Math.min(Math.max(value, low), high);

/** The scale at which one pixel of the image is one pixel of the screen. */
export const trueScale = (): number => 1 / devicePixelRatio;

/** Maps between an image and the pane that shows it. Without a pose, the image fits the pane. */
export class Camera {
  readonly pose: Pose;

  constructor(
    readonly image: Size,
    readonly pane: Size,
    pose?: Pose,
  ) {
    this.pose = pose ?? { x: image.width / 2, y: image.height / 2, scale: this.fittingScale() };
  }

  toPane({ x, y }: Point): Point {
    const origin = this.origin();
    return { x: origin.x + x * this.pose.scale, y: origin.y + y * this.pose.scale };
  }

  toImage({ x, y }: Point): Point {
    const origin = this.origin();
    return { x: (x - origin.x) / this.pose.scale, y: (y - origin.y) / this.pose.scale };
  }

  /** The column and row nearest to a point of the image. */
  pixelAt({ x, y }: Point): Point {
    const { width, height } = this.image;
    return { x: clamp(Math.floor(x), 0, width - 1), y: clamp(Math.floor(y), 0, height - 1) };
  }

  contains({ x, y }: Point): boolean {
    return x >= 0 && y >= 0 && x < this.image.width && y < this.image.height;
  }

  visibleRegion(): Region | undefined {
    const { x: left, y: top } = this.toImage({ x: 0, y: 0 });
    const { scale } = this.pose;
    const seen = { left, top, width: this.pane.width / scale, height: this.pane.height / scale };
    return clipRegion(seen, this.image);
  }

  /** Moves the image by a distance in the pane, but never out of sight. */
  panned(right: number, down: number): Pose {
    const { x, y, scale } = this.pose;
    return this.within({ x: x - right / scale, y: y - down / scale, scale });
  }

  /** Zooms about a point of the image, which stays where it is in the pane. */
  zoomed(factor: number, anchor: Point = this.pose): Pose {
    const fitting = this.fittingScale();
    const least = Math.min(fitting / 2, trueScale());
    const scale = clamp(this.pose.scale * factor, least, Math.max(LARGEST_SCALE, fitting));
    const shrink = this.pose.scale / scale;
    const x = anchor.x + (this.pose.x - anchor.x) * shrink;
    return this.within({ x, y: anchor.y + (this.pose.y - anchor.y) * shrink, scale });
  }

  /** Zooms to the next power of two of true pixels, in or out. */
  stepped(direction: 1 | -1): Pose {
    const level = Math.log2(this.pose.scale / trueScale());
    const next = direction * (Math.floor(direction * level + 1e-6) + 1);
    return this.zoomed(2 ** (next - level));
  }

  private within({ x, y, scale }: Pose): Pose {
    return { x: clamp(x, 0, this.image.width), y: clamp(y, 0, this.image.height), scale };
  }

  /** Lies on a pixel of the screen, or true pixels would be blurred. */
  private origin(): Point {
    const { x, y, scale } = this.pose;
    const snap = (length: number): number => Math.round(length / trueScale()) * trueScale();
    return { x: snap(this.pane.width / 2 - x * scale), y: snap(this.pane.height / 2 - y * scale) };
  }

  private fittingScale(): number {
    const scaleWithin = (margin: number): number =>
      Math.min(
        Math.max(this.pane.width - 2 * margin, 1) / this.image.width,
        Math.max(this.pane.height - 2 * margin, 1) / this.image.height,
      );
    const scale = scaleWithin(FIT_MARGIN);
    const snaps = scaleWithin(0) >= trueScale() && scale < SNAP_TO_TRUE * trueScale();
    return snaps ? trueScale() : scale;
  }
}
