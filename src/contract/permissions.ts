import type { RequiredAcr } from './account.js';

export type Action = 'create' | 'read' | 'update' | 'delete';

/** 0 denies, 1 allows, and 2 allows after a step-up. */
export type Level = 0 | 1 | 2;

/** Levels by resource key and action. What is absent is not set. */
export type Matrix = Record<string, Partial<Record<Action, Level>>>;

/** Something that roles have levels for. */
export interface Resource {
  key: string;
  /** What the step-up screen calls it. Null for its key. */
  label: string | null;
  acr: RequiredAcr;
  /** For how many seconds a verification spares the next prompt. */
  maxAge: number;
  /** One of `ailita.*`, which guard administration. */
  builtIn: boolean;
  createdAt: string;
}

export type KeyScope = 'verify' | 'elevate' | 'read' | 'admin';

export interface ApiKey {
  keyId: string;
  label: string;
  scope: KeyScope;
  /** The first characters of the secret. */
  keyPrefix: string;
  createdAt: string;
  expiresAt: string | null;
  lastUsedAt: string | null;
}
