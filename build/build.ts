// `npm run build`
import { bundle } from './bundle.ts';

await bundle('page');
await bundle('programs');
