import { parseXml } from '../xml';

const NAMESPACE = 'urn:resolvent:1/';
const NAME = 'annotation';
const PROPERTY = `resolvent:${NAME}`;

/** An XMP packet around an annotation, which needs no escaping. */
export function toXmp(annotation: string): string {
  return [
    '<x:xmpmeta xmlns:x="adobe:ns:meta/">',
    '<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">',
    `<rdf:Description rdf:about="" xmlns:resolvent="${NAMESPACE}">`,
    `<${PROPERTY}>${annotation}</${PROPERTY}>`,
    '</rdf:Description></rdf:RDF></x:xmpmeta>',
  ].join('\n');
}

/** Programs that rewrite a packet may turn the element into an attribute. */
export async function fromXmp(packet: string): Promise<string | undefined> {
  if (!packet.includes(NAMESPACE)) return undefined;
  const descriptions = (await parseXml(packet))?.find('RDF')?.children('Description') ?? [];
  return descriptions
    .map((description) => description.child(NAME)?.text ?? description.attribute(NAME))
    .find((text) => text !== undefined);
}
