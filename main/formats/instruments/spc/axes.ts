import type { Axis } from '../../../core/data/dataset';
import { axisOf } from '../../spectra/axes';
import { FLAG, type SpcHeader } from './header';

/** By the code of an x or z axis. */
const POSITIONS: Readonly<Partial<Record<number, string>>> = {
  1: 'Wavenumber (1/cm)',
  2: 'Wavelength (µm)',
  3: 'Wavelength (nm)',
  4: 'Time (s)',
  5: 'Time (min)',
  6: 'Frequency (Hz)',
  7: 'Frequency (kHz)',
  8: 'Frequency (MHz)',
  9: 'Mass (u/e)',
  10: 'Shift (ppm)',
  11: 'Time (days)',
  12: 'Time (years)',
  13: 'Raman shift (1/cm)',
  14: 'Energy (eV)',
  16: 'Diode',
  17: 'Channel',
  18: 'Angle (°)',
  19: 'Temperature (°F)',
  20: 'Temperature (°C)',
  21: 'Temperature (K)',
  22: 'Point',
  23: 'Time (ms)',
  24: 'Time (µs)',
  25: 'Time (ns)',
  26: 'Frequency (GHz)',
  27: 'Position (cm)',
  28: 'Position (m)',
  29: 'Position (mm)',
  30: 'Time (h)',
};

const VALUES: Readonly<Partial<Record<number, string>>> = {
  0: 'Intensity',
  1: 'Interferogram',
  2: 'Absorbance',
  3: 'Kubelka-Munk',
  4: 'Counts',
  5: 'Signal (V)',
  6: 'Angle (°)',
  7: 'Current (mA)',
  8: 'Length (mm)',
  9: 'Signal (mV)',
  10: 'Log 1/R',
  11: 'Value (%)',
  12: 'Intensity',
  13: 'Relative intensity',
  14: 'Energy',
  16: 'Level (dB)',
  19: 'Temperature (°F)',
  20: 'Temperature (°C)',
  21: 'Temperature (K)',
  22: 'Refractive index',
  23: 'Extinction coefficient',
  24: 'Real part',
  25: 'Imaginary part',
  128: 'Transmittance',
  129: 'Reflectance',
  130: 'Single beam',
  131: 'Emission',
};

/** As the type of z, this says what the flag for labels does. */
const LABELLED_TYPE = 15;

export function axesOf({ flags, types, labels }: SpcHeader): Record<'x' | 'y' | 'z', Axis> {
  const [x, y, z] = flags & FLAG.labelled || types.z === LABELLED_TYPE ? labels : [];
  return {
    x: axisOf(x || POSITIONS[types.x], 'x'),
    y: axisOf(y || VALUES[types.y], 'y'),
    z: axisOf(z || POSITIONS[types.z], 'z'),
  };
}
