/** `byteOrder` is the option `--byte-order`, both where it is parsed and where a report prints it. */
export const kebabCase = (name: string): string => name.replace(/[A-Z]/g, '-$&').toLowerCase();
