import { z } from 'zod';
import type { Page } from '../contract/member.js';
import { ToolError } from './api.js';

export const paging = {
  limit: z.number().int().min(1).max(200).default(25).describe('How many to give.'),
  cursor: z.string().optional().describe('The nextCursor of the page before.'),
};

/** A page of a list that the server gives whole. */
export function pageOf<Item>(all: Item[], { limit, cursor = '0' }: { limit: number; cursor?: string }): Page<Item> {
  if (!/^\d+$/.test(cursor)) {
    throw new ToolError('cursor must be the nextCursor of an earlier page.');
  }

  const end = Number(cursor) + limit;

  return { items: all.slice(Number(cursor), end), nextCursor: end < all.length ? String(end) : null };
}
