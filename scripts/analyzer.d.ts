// The analyzer ships types for plugins, and none for calling it.

declare module '@custom-elements-manifest/analyzer/index.js' {
  import type { AnalyzePhaseParams, Plugin } from '@custom-elements-manifest/analyzer';
  import type { Package } from 'custom-elements-manifest/schema.js';

  /** Its own copy of TypeScript, whose syntax trees are the only ones that it can read. */
  export const ts: AnalyzePhaseParams['ts'];

  export function create(options: { modules: ReturnType<typeof ts.createSourceFile>[]; plugins: Plugin[] }): Package;
}

declare module '@custom-elements-manifest/analyzer/src/features/framework-plugins/lit/lit.js' {
  import type { Plugin } from '@custom-elements-manifest/analyzer';

  export function litPlugin(): Plugin[];
}
