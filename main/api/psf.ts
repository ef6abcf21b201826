// What the window needs to know of a PSF's text.
export { comesFromData } from '../core/psf/text';
