// Saves and exports as an ordinary user, since root may write anywhere. Prints how each attempt ended.
import { messageOf } from '../../app/errors.ts';
import { writeFileAtomically } from '../../main/engine/write-file.ts';
import { writeFolder } from '../../main/engine/write-folder.ts';

const NOBODY = 65534;
// Only now: that user may not be able to read the sources.
if (process.getuid?.() === 0) process.setuid?.(NOBODY);

const [file, folder] = process.argv.slice(2);
const bytes = Buffer.from('new');
console.log(await writeFileAtomically(file, bytes).then(() => 'saved', messageOf));
console.log(await writeFolder(folder, new Map([['a.xml', bytes]])).then(() => 'exported', messageOf));
