import type { z } from 'zod';
import type { ownApiKey } from '../contract/schemas/permissions.js';
import type { Api, Server } from './api.js';

export interface ToolContext {
  api: Api;
  server: Server;
  key: z.output<typeof ownApiKey>;
}

/** `adds` leaves what is there as it is. `destroys` removes or overwrites something, or takes or gives authority. */
export type Effect = 'reads' | 'adds' | 'destroys';

interface ToolBase<Input> {
  name: string;
  title: string;
  description: string;
  input: z.ZodType<Input> & z.ZodObject;
  /** Whether calling it again with the same input changes nothing more. */
  isIdempotent?: boolean;
  /** Whether it reaches beyond the tenant's data, as an email does. */
  reachesOut?: boolean;
  run(input: Input, context: ToolContext): Promise<object | string>;
}

/** What a person is asked before the call, in words that name what is at stake. Nothing, if it needs no consent. */
type Question<Input> = (input: Input, context: ToolContext) => Promise<string | undefined> | string | undefined;

export type Tool<Input = never> = ToolBase<Input> &
  ({ effect: 'reads' | 'adds'; question?: Question<Input> } | { effect: 'destroys'; question: Question<Input> });

/** Infers the input's type from its schema, and lets tools with different inputs stand in one list. */
export function defineTool<Input>(tool: Tool<Input>): Tool {
  return tool as unknown as Tool;
}
