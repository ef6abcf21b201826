// What an OME description says of an image's lens and light.
import type { ChannelFacts, Microscope } from '../../../core/data/stack';
import { unitRatio } from '../../../core/psf/units';
import { positiveOr } from '../../stack-metadata';
import type { XmlElement } from '../../xml';

/** Refractive indices by the schema's names for an objective's immersion. */
const IMMERSIONS = new Map([
  ['Air', 1],
  ['Water', 1.333],
  ['WaterDipping', 1.333],
  ['Glycerol', 1.47],
  ['Oil', 1.515],
]);

function wavelengthOf(channel: XmlElement, name: string): number | undefined {
  const nanometres = unitRatio(channel.attribute(`${name}Unit`) ?? 'nm', 'nm');
  return positiveOr(channel.number(name) * (nanometres ?? NaN));
}

function modalityOf(mode = ''): ChannelFacts['modality'] {
  if (mode === 'WideField') return 'widefield';
  return mode.includes('Confocal') ? 'confocal' : undefined;
}

function channelOf(channel: XmlElement): ChannelFacts {
  return {
    name: channel.attribute('Name'),
    emission: wavelengthOf(channel, 'EmissionWavelength'),
    excitation: wavelengthOf(channel, 'ExcitationWavelength'),
    modality: modalityOf(channel.attribute('AcquisitionMode')),
  };
}

/** The one that the image names, or else the only one that there is. */
function objectiveOf(root: XmlElement, settings: XmlElement | undefined): XmlElement | undefined {
  const objectives = root
    .children('Instrument')
    .flatMap((instrument) => instrument.children('Objective'));
  const named = objectives.find(
    (objective) => settings && objective.attribute('ID') === settings.attribute('ID'),
  );
  return named ?? (objectives.length === 1 ? objectives[0] : undefined);
}

/** Nothing where the description states none of it. */
export function microscopeOf(root: XmlElement, image: XmlElement): Microscope | undefined {
  const settings = image.child('ObjectiveSettings');
  const objective = objectiveOf(root, settings);
  const channels = image.child('Pixels')?.children('Channel').map(channelOf) ?? [];
  const aperture = positiveOr(objective?.number('LensNA'));
  const immersion =
    positiveOr(settings?.number('RefractiveIndex')) ??
    IMMERSIONS.get(settings?.attribute('Medium') ?? '') ??
    IMMERSIONS.get(objective?.attribute('Immersion') ?? '');
  const facts = [aperture, immersion, ...channels.flatMap((channel) => Object.values(channel))];
  return facts.some((fact) => fact !== undefined) ? { aperture, immersion, channels } : undefined;
}
