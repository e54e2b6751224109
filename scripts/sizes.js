import { readFileSync, statSync } from 'node:fs';

/** Room for the tenant's settings, which are fetched beside the chunks. */
const DISCOVERY_BYTES = 700;

/**
 * Prints what a page downloads, in bytes with Brotli.
 *
 * @returns {boolean} Whether all of it is within budget.
 */
export function checkSizes() {
  /** @type {{ login: string[], session: string[] }} */
  const chunks = JSON.parse(readFileSync('dist/chunks.json', 'utf8'));

  /** @param {string[]} files */
  const sizeOf = (files) => files.reduce((total, file) => total + statSync(`dist/cdn/${file}.br`).size, 0);

  const measures = [
    { name: 'ailita.js', size: sizeOf(['ailita.js']), budget: 5000 },
    { name: 'Until the sign-in form', size: sizeOf(['ailita.js', ...chunks.login]) + DISCOVERY_BYTES, budget: 28_500 },
    { name: 'Until a member is known', size: sizeOf(['ailita.js', ...chunks.session]), budget: 11_000 },
  ];

  for (const { name, size, budget } of measures) {
    const figures = `${size.toLocaleString('en').padStart(6)} of ${budget.toLocaleString('en').padStart(6)}`;

    console.log(`${name.padEnd(24)}${figures} bytes (Brotli)${size > budget ? '  OVER BUDGET' : ''}`);
  }

  return measures.every(({ size, budget }) => size <= budget);
}
