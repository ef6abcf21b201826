import type { XmlElement as ParsedElement } from '@rgrove/parse-xml';
import { decodeText, type InputFile } from './files/input-file';

/** A parsed document takes some twenty times the room of its text. */
const MAX_XML_BYTES = 64 * 2 ** 20;

const localName = (name: string): string => name.slice(name.indexOf(':') + 1);

/** An element whose names are taken without their namespace prefixes, which writers choose freely. */
export class XmlElement {
  readonly name: string;

  constructor(private readonly parsed: ParsedElement) {
    this.name = localName(parsed.name);
  }

  get text(): string {
    return this.parsed.text;
  }

  attribute(name: string): string | undefined {
    const { attributes } = this.parsed;
    return attributes[Object.keys(attributes).find((key) => localName(key) === name) ?? name];
  }

  /** NaN where the attribute is absent or not a number. */
  number(name: string): number {
    return Number(this.attribute(name) || NaN);
  }

  /** The children of one name, or all of them. */
  children(name?: string): XmlElement[] {
    return this.parsed.children
      .filter((node): node is ParsedElement => node.type === 'element')
      .filter((element) => name === undefined || localName(element.name) === name)
      .map((element) => new XmlElement(element));
  }

  /** The first element at the end of a path of names. */
  child(name: string, ...deeper: string[]): XmlElement | undefined {
    const found: XmlElement | undefined = this.children(name)[0];
    return deeper.length === 0 ? found : found?.child(deeper[0], ...deeper.slice(1));
  }

  /** The first element of a name at any depth. */
  find(name: string): XmlElement | undefined {
    for (const child of this.children()) {
      const found = child.name === name ? child : child.find(name);
      if (found) return found;
    }
    return undefined;
  }
}

export function readXmlText(file: InputFile, offset: number, length: number): string {
  if (length > MAX_XML_BYTES)
    throw file.refusal('has over 64 MB of XML; export it as text or TIFF');
  return decodeText(file.read(offset, length));
}

/**
 * The root element, or nothing where the text is not well formed. The parser neither loads
 * external entities nor expands declared ones.
 */
export async function parseXml(text: string): Promise<XmlElement | undefined> {
  const library = await import('@rgrove/parse-xml');
  // Instruments pad their XML with zero bytes, and let control characters into its free text.
  const clean = text.replace(/[^\P{Cc}\t\n\r]/gu, '').trim();
  try {
    const { root } = library.parseXml(clean, { ignoreUndefinedEntities: true });
    return root ? new XmlElement(root) : undefined;
  } catch {
    return undefined;
  }
}
