import { z } from 'zod';
import type { PwaKit } from '../pwa.js';
import { clearable, line, oneDirection, readable, requiredLine } from './fields.js';
import { color, webUrl } from './tenant.js';

const DAY_IN_SECONDS = 24 * 3600;

const pathPattern = line(200)
  .refine((text) => /^\/(?!\/)[^?#]*$/.test(text), 'must be a path with no query, such as /assets/*')
  .refine((text) => text.split('*').length <= 4, 'must have at most three *');

const cacheRule = z.strictObject({
  kind: z.enum(['any', 'page', 'script', 'style', 'image', 'font', 'data']).default('any'),
  path: clearable(pathPattern).default(null),
  strategy: z.enum(['cache-first', 'network-first', 'stale-while-revalidate', 'network-only']),
  maxEntries: z.number().int().min(1).max(1000).default(50),
  maxAgeSeconds: z
    .number()
    .int()
    .min(1)
    .max(365 * DAY_IN_SECONDS)
    .default(DAY_IN_SECONDS),
});

const pwaSettings = z.strictObject({
  enabled: z.boolean(),
  name: requiredLine(100),
  shortName: clearable(line(30)),
  description: clearable(line(300)),
  themeColor: color,
  backgroundColor: color,
  display: z.enum(['standalone', 'minimal-ui', 'fullscreen']),
  startUrl: clearable(webUrl),
  scope: clearable(webUrl),
  rules: z.array(cacheRule).max(30),
});

export const pwaChanges = pwaSettings
  .extend({
    name: readable(requiredLine(100)),
    shortName: clearable(readable(line(30))),
    description: clearable(oneDirection(line(300))),
  })
  .partial();

const storedImage = z.object({
  id: z.string(),
  name: z.string(),
  url: z.string(),
  type: z.string(),
  width: z.number(),
  height: z.number(),
});

export const pwaKit = z
  .object({
    settings: pwaSettings,
    icons: z.array(storedImage),
    screenshots: z.array(storedImage),
    manifestUrl: z.string(),
    workerUrl: z.string(),
  })
  .meta({ id: 'PwaKit' }) satisfies z.ZodType<PwaKit>;
