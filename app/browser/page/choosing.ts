/** A file with its name from the chosen folder down, such as `night/f1.fits`. */
export interface NamedFile {
  readonly name: string;
  readonly file: File;
}

/** Shows the browser's file dialog. The list is empty if the user declines. */
export function pickFiles(kind: 'files' | 'folder'): Promise<NamedFile[]> {
  const input = document.createElement('input');
  Object.assign(input, { type: 'file', multiple: true, webkitdirectory: kind === 'folder' });
  input.hidden = true;
  document.body.append(input);
  return new Promise((resolve) => {
    function finish(): void {
      const files = Array.from(input.files ?? []);
      resolve(files.map((file) => ({ name: file.webkitRelativePath || file.name, file })));
      input.remove();
    }
    input.addEventListener('change', finish);
    input.addEventListener('cancel', finish);
    input.click();
  });
}

const isFolder = (entry: FileSystemEntry): entry is FileSystemDirectoryEntry => entry.isDirectory;
const isFile = (entry: FileSystemEntry): entry is FileSystemFileEntry => entry.isFile;

let droppedFolders: FileSystemDirectoryEntry[] = [];

/** A dropped folder looks like an empty file, and can be opened only during the event itself. */
export function watchDrops(): void {
  function remember({ dataTransfer }: DragEvent): void {
    const entries = Array.from(dataTransfer?.items ?? [], (item) => item.webkitGetAsEntry());
    droppedFolders = entries.filter((entry) => entry !== null).filter(isFolder);
  }
  window.addEventListener('drop', remember, { capture: true });
}

async function entriesOf(folder: FileSystemDirectoryEntry): Promise<FileSystemEntry[]> {
  const reader = folder.createReader();
  const entries: FileSystemEntry[] = [];
  // A reader gives some entries at a time, and none when it has given all.
  for (;;) {
    const more = await new Promise<FileSystemEntry[]>((...ends) => reader.readEntries(...ends));
    if (more.length === 0) return entries;
    entries.push(...more);
  }
}

async function filesUnder(entry: FileSystemEntry): Promise<NamedFile[]> {
  if (isFolder(entry)) return (await Promise.all((await entriesOf(entry)).map(filesUnder))).flat();
  if (!isFile(entry)) return [];
  const file = await new Promise<File>((...ends) => entry.file(...ends));
  return [{ name: entry.fullPath.slice(1), file }];
}

/** Replaces each folder among the files just dropped with the files inside it. */
export async function expandDropped(files: readonly File[]): Promise<NamedFile[]> {
  const lists = files.map((file) => {
    const folder = droppedFolders.find((entry) => entry.name === file.name);
    return folder ? filesUnder(folder) : [{ name: file.name, file }];
  });
  return (await Promise.all(lists)).flat();
}
