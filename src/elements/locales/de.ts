import type { Texts } from '../language.js';

export default {} satisfies Texts;
