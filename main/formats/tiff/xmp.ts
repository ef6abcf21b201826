const PROPERTY = 'resolvent:annotation';

/** An XMP packet around an annotation, which needs no escaping. */
export function toXmp(annotation: string): string {
  return [
    '<x:xmpmeta xmlns:x="adobe:ns:meta/">',
    '<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">',
    '<rdf:Description rdf:about="" xmlns:resolvent="urn:resolvent:1/">',
    `<${PROPERTY}>${annotation}</${PROPERTY}>`,
    '</rdf:Description></rdf:RDF></x:xmpmeta>',
  ].join('\n');
}

export function fromXmp(packet: string): string | undefined {
  return new RegExp(`<${PROPERTY}>([^<]*)`).exec(packet)?.[1];
}
